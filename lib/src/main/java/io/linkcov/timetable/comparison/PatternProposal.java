package io.linkcov.timetable.comparison;

import io.linkcov.timetable.proposal.Proposal;
import io.linkcov.timetable.proposal.SchedulingRules;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.ServiceTrip;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Retimes each of a pattern's day types as a whole, or leaves it alone. For each fold of dates, it
 * also gives the times that the other dates alone would have led to.
 */
public final class PatternProposal {
  /** A day type with fewer trips is left as it is. */
  public static final int FEWEST_TRIPS = 15;

  /** So is one of whose trips over this share run at hours when no bus was seen. */
  private static final double MOST_UNSEEN = 0.2;

  /** A timetable fits if no trip would change by more seconds than this, and none by much gain. */
  private static final int CLOSE = 120;

  private static final double LEAST_GAIN = 0.01;

  private final PatternFit fit;
  private final SchedulingRules rules;
  private final OnTime onTime;
  final Map<String, DayOutcome.LeftAlone> leftAlone = new HashMap<>();
  final List<List<ServiceTrip>> bands = new ArrayList<>();
  final Map<ServiceTrip, TimetabledTrip> times = new HashMap<>();
  final List<Map<ServiceTrip, TimetabledTrip>> ofFolds = new ArrayList<>();

  PatternProposal(List<ServiceTrip> current, PatternFit fit, SchedulingRules rules, OnTime onTime) {
    this.fit = fit;
    this.rules = rules;
    this.onTime = onTime;
    fit.folds().forEach(fold -> ofFolds.add(new HashMap<>()));
    for (List<ServiceTrip> together : sharingTrips(current)) {
      propose(together)
          .ifPresent(reason -> together.forEach(one -> leftAlone.put(one.dayType(), reason)));
    }
    // A feed's trip has one set of times, so the day type in which it runs most gives them.
    Map<TimetabledTrip, ServiceTrip> deciding = new HashMap<>();
    current.stream()
        .filter(ServiceTrip::inFeed)
        .forEach(
            one ->
                deciding.merge(
                    one.trip(),
                    one,
                    (first, other) -> other.days().size() > first.days().size() ? other : first));
    for (Map<ServiceTrip, TimetabledTrip> some :
        Stream.concat(Stream.of(times), ofFolds.stream()).toList()) {
      current.stream()
          .filter(ServiceTrip::inFeed)
          .forEach(one -> some.put(one, some.getOrDefault(deciding.get(one.trip()), one.trip())));
    }
  }

  /** Day types that share most of a feed's trips are planned together. */
  private static List<List<ServiceTrip>> sharingTrips(List<ServiceTrip> all) {
    List<List<ServiceTrip>> groups = new ArrayList<>();
    for (List<ServiceTrip> day :
        all.stream()
            .collect(Collectors.groupingBy(ServiceTrip::dayType, TreeMap::new, Collectors.toList()))
            .values()) {
      Set<TimetabledTrip> own =
          day.stream()
              .filter(ServiceTrip::inFeed)
              .map(ServiceTrip::trip)
              .collect(Collectors.toSet());
      groups.stream()
          .filter(
              group ->
                  2 * group.stream().map(ServiceTrip::trip).distinct().filter(own::contains).count()
                      > day.size())
          .findFirst()
          .ifPresentOrElse(group -> group.addAll(day), () -> groups.add(new ArrayList<>(day)));
    }
    return groups;
  }

  private Optional<DayOutcome.LeftAlone> propose(List<ServiceTrip> together) {
    List<String> types = together.stream().map(ServiceTrip::dayType).distinct().toList();
    if (types.stream().mapToInt(type -> fit.dates(type).size()).sum() < rules.minDates()) {
      return Optional.of(DayOutcome.LeftAlone.FEW_DATES);
    }
    if (types.stream().mapToInt(type -> fit.seen(type).size()).sum() < FEWEST_TRIPS) {
      return Optional.of(DayOutcome.LeftAlone.FEW_TRIPS);
    }
    Map<String, DayDraws> draws = new TreeMap<>(fit.draws());
    draws.keySet().retainAll(types);
    List<ServiceTrip> trips =
        together.stream()
            .filter(
                one ->
                    draws.containsKey(one.dayType())
                        && one.trip().at(one.trip().extent().from()).timed()
                        && one.trip().timingPoints().length > 1)
            .toList();
    if (trips.isEmpty() || !drivable(Proposal.commonest(trips))) {
      return Optional.of(DayOutcome.LeftAlone.UNSEEN_STOPS);
    }
    if (trips.stream().filter(one -> !draws(one).knows(one.trip())).count()
        > MOST_UNSEEN * trips.size()) {
      return Optional.of(DayOutcome.LeftAlone.UNSEEN_HOURS);
    }
    Proposal proposal = Proposal.of(trips, draws, rules);
    if (trips.stream()
            .allMatch(
                one ->
                    Math.abs(
                            proposal.times().getOrDefault(one, one.trip()).end() - one.trip().end())
                        <= CLOSE)
        && trips.stream()
                .mapToDouble(
                    one ->
                        onTime(one, proposal.times().getOrDefault(one, one.trip()))
                            - onTime(one, one.trip()))
                .average()
                .orElse(0)
            < LEAST_GAIN) {
      return Optional.of(DayOutcome.LeftAlone.FITS);
    }
    bands.addAll(proposal.bands());
    times.putAll(proposal.times());
    for (int number = 0; number < ofFolds.size(); number++) {
      Map<String, DayDraws> others = new TreeMap<>(draws);
      fit.folds().get(number).forEach((type, fold) -> others.replace(type, fold.draws()));
      if (!others.equals(draws)) {
        ofFolds.get(number).putAll(Proposal.of(trips, others, rules).times());
      }
    }
    return Optional.empty();
  }

  private DayDraws draws(ServiceTrip one) {
    return Objects.requireNonNull(fit.draws().get(one.dayType()));
  }

  /** Whether its first stretch is known. */
  private boolean drivable(ServiceTrip one) {
    return draws(one).runs(one.trip(), one.followed()).reach() >= one.trip().timingPoints()[1];
  }

  private double onTime(ServiceTrip one, TimetabledTrip timed) {
    return draws(one).runs(one.trip(), one.followed()).delays(timed).values().stream()
        .mapToDouble(delays -> onTime.shares(delays).onTime())
        .average()
        .orElse(0);
  }
}
