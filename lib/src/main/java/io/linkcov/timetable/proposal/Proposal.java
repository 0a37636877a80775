package io.linkcov.timetable.proposal;

import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.ServiceTrip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Proposes one pattern's timetable. Each trip keeps its first departure. */
public final class Proposal {
  /** A change must be worth this many more buses on time, as a share. */
  private static final double LEAST_GAIN = 0.01;

  /** And this much more, over the root of the trips seen, for what is fitted to their noise. */
  private static final double NOISE = 0.1;

  /** A day type with fewer trips is left as it is. */
  public static final int FEWEST_TRIPS = 15;

  private final TimeWorth worth;
  private final Map<TimetabledTrip, TimetabledTrip> changed = new HashMap<>();

  private Proposal(OnTime onTime) {
    worth = new TimeWorth(onTime);
  }

  /** The trips that change, by what they were. Takes the draws of each day type. */
  public static Map<TimetabledTrip, TimetabledTrip> of(
      List<ServiceTrip> current, Map<String, DayDraws> draws, OnTime onTime) {
    Proposal proposal = new Proposal(onTime);
    for (List<ServiceTrip> together : sharingTrips(current)) {
      int seen =
          together.stream()
              .map(ServiceTrip::dayType)
              .distinct()
              .map(draws::get)
              .filter(Objects::nonNull)
              .mapToInt(DayDraws::trips)
              .sum();
      if (seen >= FEWEST_TRIPS) {
        proposal.add(together, draws, LEAST_GAIN + NOISE / Math.sqrt(seen));
      }
    }
    return proposal.changed;
  }

  /**
   * A feed's trip has the same times on all of its days, so day types that share one are planned
   * together.
   */
  private static Collection<List<ServiceTrip>> sharingTrips(List<ServiceTrip> all) {
    Map<String, String> leaders = new TreeMap<>();
    Map<String, String> typeOfTrip = new HashMap<>();
    for (ServiceTrip one : all) {
      leaders.putIfAbsent(one.dayType(), one.dayType());
      String other =
          one.calls().isEmpty() ? null : typeOfTrip.putIfAbsent(one.trip().id(), one.dayType());
      if (other != null) {
        String from = leaders.get(one.dayType());
        String to = leaders.get(other);
        leaders.replaceAll((type, leader) -> leader.equals(from) ? to : leader);
      }
    }
    return all.stream().collect(Collectors.groupingBy(one -> leaders.get(one.dayType()))).values();
  }

  private void add(List<ServiceTrip> together, Map<String, DayDraws> draws, double leastGain) {
    Map<TimetabledTrip, List<Candidate.Weighed>> runs = new LinkedHashMap<>();
    for (ServiceTrip one : together) {
      List<Candidate.Weighed> ofTrip = runs.computeIfAbsent(one.trip(), any -> new ArrayList<>());
      Optional.ofNullable(draws.get(one.dayType()))
          .flatMap(day -> day.runs(one.trip(), one.followed()))
          .ifPresent(some -> ofTrip.add(new Candidate.Weighed(some, one.days())));
    }
    // The departures of a trip by headway share one set of times.
    Map<String, Set<TimetabledTrip>> byId =
        together.stream()
            .filter(one -> !one.calls().isEmpty())
            .map(ServiceTrip::trip)
            .collect(Collectors.groupingBy(TimetabledTrip::id, Collectors.toSet()));
    Predicate<TimetabledTrip> repeated = trip -> byId.getOrDefault(trip.id(), Set.of()).size() > 1;
    Map<Boolean, List<Candidate>> candidates =
        runs.entrySet().stream()
            .map(each -> new Candidate(each.getKey(), each.getValue()))
            .filter(one -> one.points().length > 0)
            .sorted(Comparator.comparing(Candidate::trip, TimetabledTrip.BY_START))
            .collect(Collectors.partitioningBy(one -> repeated.test(one.trip())));
    for (List<Candidate> alike :
        candidates.getOrDefault(false, List.of()).stream()
            .collect(Collectors.groupingBy(one -> one.trip().extent().from()))
            .values()) {
      new TimeBands(alike, worth, leastGain).changed().forEach(band -> retime(band, leastGain));
    }
    candidates.getOrDefault(true, List.of()).stream()
        .collect(Collectors.groupingBy(one -> one.trip().id()))
        .forEach(
            (id, band) -> {
              retime(band, leastGain);
              TimetabledTrip first = changed.get(band.get(0).trip());
              if (first != null) {
                byId.getOrDefault(id, Set.of())
                    .forEach(
                        trip ->
                            changed.put(
                                trip,
                                trip.withTimes(
                                    first.times().stream()
                                        .map(time -> time.later(trip.start() - first.start()))
                                        .toList())));
              }
            });
    Overtaking.prevent(
        runs.keySet().stream().filter(repeated.negate()).sorted(TimetabledTrip.BY_START).toList(),
        changed);
  }

  /** Goes from point to point, since a wait at one delays the bus at all later ones. */
  private void retime(List<Candidate> band, double leastGain) {
    List<Candidate.Drive> drives = band.stream().map(one -> one.new Drive()).toList();
    List<int[]> points = band.stream().map(Candidate::points).toList();
    Map<Integer, Integer> seconds = new HashMap<>();
    double gain = -band.stream().mapToDouble(one -> one.currentWorth(worth)).sum();
    int before = 0;
    for (int point : points.stream().flatMapToInt(Arrays::stream).distinct().sorted().toArray()) {
      List<Candidate.Drive> calling =
          IntStream.range(0, band.size())
              .filter(i -> Arrays.binarySearch(points.get(i), point) >= 0)
              .mapToObj(drives::get)
              .toList();
      TimeWorth.Tally tally = worth.new Tally();
      calling.forEach(drive -> drive.addTo(tally, point));
      int best = tally.best(Math.max(60, before));
      calling.forEach(drive -> drive.leave(point, best));
      gain += tally.worth(best);
      seconds.put(point, best);
      before = best;
    }
    if (gain > leastGain * TimeBands.visits(band)) {
      band.forEach(one -> changed.put(one.trip(), one.retimed(seconds)));
    }
  }
}
