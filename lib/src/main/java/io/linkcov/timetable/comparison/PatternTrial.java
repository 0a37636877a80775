package io.linkcov.timetable.comparison;

import io.linkcov.numeric.Quantiles;
import io.linkcov.timetable.fleet.BlockTrip;
import io.linkcov.timetable.history.DayTypeNames;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.publishing.Retiming;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.timetable.trial.MatchedLater;
import io.linkcov.timetable.trial.Prediction;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.timetable.trial.SimulatedTrips;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries the timetables on one pattern, and proposes one. Each date's real trips are replayed under
 * the proposal that the other dates would have given, so that it is not scored on what chose it.
 */
public final class PatternTrial {
  private final StopPattern pattern;
  private final TrialSetting setting;
  private final List<ServiceTrip> current;
  private final List<ServiceTrip> draft;
  private final Map<String, PunctualVisits> measured;
  private final PatternFit fit;
  private final PatternProposal proposal;
  private final Map<Plan, Map<ServiceTrip, Prediction>> predictions = new EnumMap<>(Plan.class);

  /** Takes its trips in their order, and the run's own timetable. */
  public PatternTrial(
      StopPattern pattern,
      List<AlignedTrip> trips,
      List<ServiceTrip> stored,
      TrialSetting setting) {
    this.pattern = pattern;
    this.setting = setting;
    Set<String> types =
        trips.stream()
            .filter(trip -> !trip.borrowed())
            .map(trip -> trip.key().dayType())
            .collect(Collectors.toSet());
    FeedWeek feed = setting.feed();
    FeedWeek drafted = setting.draft();
    draft = timed(drafted == null ? List.of() : drafted.trips(setting.network(), pattern, types));
    current =
        timed(
            feed != null
                ? feed.trips(setting.network(), pattern, types)
                : stored.stream()
                    .filter(one -> !DayTypeNames.isPast(one.dayType()))
                    .sorted(ServiceTrip.ORDER)
                    .toList());
    measured = new HashMap<>(setting.measured().getOrDefault(pattern.id(), Map.of()));
    Holding holding =
        setting
            .holding()
            .getOrDefault(
                pattern.id(), new Holding(new TreeMap<>(), false, pattern.byDepartures()));
    List<AlignedTrip> matched = trips;
    boolean unmatched =
        trips.stream().allMatch(trip -> trip.borrowed() || trip.due().tripId().isEmpty());
    if (unmatched || measured.isEmpty()) {
      MatchedLater later = MatchedLater.of(pattern, trips, current);
      later
          .driven()
          .forEach(
              (type, driven) ->
                  measured.put(
                      type,
                      setting
                          .onTime()
                          .count(
                              driven.stream()
                                  .flatMapToDouble(DrivenTrip::timingPointDelays)
                                  .toArray())));
      holding = unmatched ? later.holding() : holding;
      matched = unmatched ? later.trips() : trips;
    }
    Map<String, List<TimetabledTrip>> byType =
        (current.isEmpty() ? draft : current)
            .stream()
                .collect(
                    Collectors.groupingBy(
                        ServiceTrip::dayType,
                        Collectors.mapping(ServiceTrip::trip, Collectors.toList())));
    fit =
        new PatternFit(
            pattern,
            byType.isEmpty() ? List.of() : matched,
            type -> byType.getOrDefault(type, List.of()),
            holding,
            setting.fits());
    proposal = new PatternProposal(current, fit, setting.rules(), setting.onTime());
    for (Plan plan : Plan.values()) {
      Map<ServiceTrip, Prediction> ofPlan = new LinkedHashMap<>();
      (plan == Plan.DRAFT ? draft : current)
          .forEach(one -> ofPlan.put(one, predict(one, plan == Plan.PROPOSED)));
      predictions.put(plan, ofPlan);
    }
  }

  /** With the timing points of the settings, where any lies on this pattern's way. */
  private List<ServiceTrip> timed(List<ServiceTrip> trips) {
    IntPredicate chosen =
        stop -> setting.rules().timingPoints().contains(pattern.stops().get(stop));
    return IntStream.range(1, pattern.links()).noneMatch(chosen)
        ? trips
        : trips.stream().map(one -> one.with(one.trip().timedAt(chosen))).toList();
  }

  private Prediction predict(ServiceTrip one, boolean proposed) {
    TimetabledTrip trip = proposed ? proposal.times.getOrDefault(one, one.trip()) : one.trip();
    DayDraws draws = fit.draws().get(one.dayType());
    if (draws == null || !draws.knows(trip)) {
      return new Prediction(one.with(trip), Map.of(), Double.NaN);
    }
    SimulatedTrips drawn = draws.runs(trip, one.followed());
    List<SortedMap<Integer, double[]>> replays = new ArrayList<>();
    for (int number = 0; number < fit.folds().size(); number++) {
      PatternFit.Fold fold = fit.folds().get(number).get(one.dayType());
      if (fold != null) {
        replays.add(
            fold.replay()
                .runs(trip, drawn.reach())
                .delays(proposed ? proposal.ofFolds.get(number).getOrDefault(one, trip) : trip));
      }
    }
    double[] atEnd = drawn.delays(trip).get(trip.extent().to());
    return Prediction.of(
        one.with(trip),
        replays,
        atEnd == null
            ? Double.NaN
            : Math.max(0, Quantiles.percentile(atEnd, setting.rules().layoverPercentile())),
        setting.onTime());
  }

  /** For each trip of a timetable as it was given, in their order. */
  public Map<ServiceTrip, Prediction> predictions(Plan plan) {
    return Objects.requireNonNull(predictions.get(plan));
  }

  /** The feed's trips that the proposal changes, by their ids. */
  public Map<String, Retiming> retimed() {
    Map<String, Retiming> retimed = new HashMap<>();
    FeedWeek feed = setting.feed();
    predictions(Plan.PROPOSED)
        .forEach(
            (one, proposed) -> {
              if (feed != null && !proposed.trip().equals(one.trip())) {
                retimed.computeIfAbsent(
                    one.trip().id(),
                    id ->
                        Retiming.of(
                            Objects.requireNonNull(
                                feed.feeds().timetable().feeds().get(0).times().get(id)),
                            proposed.service()));
              }
            });
    return retimed;
  }

  public List<DayOutcome> days() {
    return Stream.concat(current.stream(), draft.stream())
        .map(ServiceTrip::dayType)
        .distinct()
        .sorted()
        .map(this::day)
        .toList();
  }

  private DayOutcome day(String type) {
    Map<Plan, DayOutcome.Outlook> plans = new EnumMap<>(Plan.class);
    for (Plan plan : Plan.values()) {
      List<ServiceTrip> trips = ofType(predictions(plan).keySet(), type);
      if (!trips.isEmpty()) {
        plans.put(plan, outlook(plan, trips));
      }
    }
    return new DayOutcome(
        pattern.id(),
        type,
        measured.getOrDefault(type, PunctualVisits.NONE),
        fit.seen(type).size(),
        fit.dates(type).size(),
        (int)
            ofType(current, type).stream()
                .filter(one -> !proposal.times.getOrDefault(one, one.trip()).equals(one.trip()))
                .count(),
        proposal.leftAlone.get(type),
        plans);
  }

  private static List<ServiceTrip> ofType(Collection<ServiceTrip> trips, String type) {
    return trips.stream().filter(one -> one.dayType().equals(type)).toList();
  }

  private DayOutcome.Outlook outlook(Plan plan, List<ServiceTrip> trips) {
    String type = trips.get(0).dayType();
    Function<ServiceTrip, Prediction> predicted =
        one -> Objects.requireNonNull(predictions(plan).get(one));
    // A trip counts as often as it ran, so that a holiday weighs as one day.
    double datesPerDay =
        fit.dates(type).size()
            / (double) trips.stream().flatMap(one -> one.days().stream()).distinct().count();
    List<ServiceTrip> timed =
        trips.stream().filter(one -> one.trip().timingPoints().length > 1).toList();
    List<List<ServiceTrip>> bands =
        plan == Plan.CURRENT || timed.isEmpty()
            ? List.of()
            : plan == Plan.DRAFT
                    || proposal.leftAlone.containsKey(type)
                    || !fit.draws().containsKey(type)
                ? Band.within(timed)
                : proposal.bands.stream()
                    .map(band -> ofType(band, type))
                    .filter(band -> !band.isEmpty())
                    .toList();
    DayDraws draws = fit.draws().get(type);
    return new DayOutcome.Outlook(
        trips.stream()
            .map(predicted)
            .flatMap(
                one ->
                    one.shares().values().stream()
                        .map(shares -> shares.times(datesPerDay * one.service().days().size())))
            .reduce(PunctualVisits.NONE, PunctualVisits::plus),
        bands.isEmpty()
            ? List.of()
            : Band.of(
                bands.stream()
                    .map(
                        band ->
                            band.stream()
                                .map(one -> new Band.Member(one.trip(), predicted.apply(one)))
                                .toList())
                    .toList(),
                fit.seen(type),
                (stop, second) -> draws == null ? second : draws.clock().origin(stop, second)),
        trips.stream().map(predicted).map(one -> BlockTrip.of(pattern, one)).toList(),
        trips.stream()
            .map(predicted)
            .filter(one -> !one.whole())
            .map(one -> one.trip().id())
            .distinct()
            .toList());
  }
}
