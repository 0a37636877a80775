package io.linkcov.timetable.proposal;

import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.timetable.trial.SimulatedTrips;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * New times for one pattern's trips on one type of day, or on several that share their trips. The
 * commonest extent sets the bands. Depot runs and short turns take the times of the band that they
 * run in, and count only at hours when nothing else runs.
 *
 * @param bands each one's trips by their starts, as they are now
 * @param times each trip's new ones
 */
public record Proposal(List<List<ServiceTrip>> bands, Map<ServiceTrip, TimetabledTrip> times) {
  /** Takes the draws of each of the trips' day types. */
  public static Proposal of(
      List<ServiceTrip> current, Map<String, DayDraws> draws, SchedulingRules rules) {
    DayDraws first = Objects.requireNonNull(draws.get(current.get(0).dayType()));
    Steps steps = Steps.of(current.stream().map(ServiceTrip::trip).toList(), rules);
    ServiceTrip main = commonest(current);
    List<ServiceTrip> trips =
        current.stream()
            .sorted(Comparator.comparingDouble(one -> first.origin(one.trip())))
            .toList();
    // What the commonest extent would be at each trip's hour.
    List<TimetabledTrip> standIns =
        trips.stream()
            .map(
                one ->
                    alike(one, main)
                        ? one.trip()
                        : main.trip()
                            .later((int) (first.origin(one.trip()) - first.origin(main.trip()))))
            .toList();
    List<SimulatedTrips> runs =
        IntStream.range(0, trips.size())
            .mapToObj(
                i ->
                    Objects.requireNonNull(draws.get(trips.get(i).dayType()))
                        .runs(standIns.get(i), main.followed()))
            .toList();
    int reach = runs.stream().mapToInt(SimulatedTrips::reach).min().orElseThrow();
    List<BandCuts.Need> needs = new ArrayList<>();
    for (int i = 0; i < trips.size(); i++) {
      int start = standIns.get(i).leaves();
      PassingTimes alone =
          new PassingTimes(standIns.get(i), runs.get(i).upTo(reach), first, rules, steps.points());
      boolean counts =
          alike(trips.get(i), main)
              || trips.stream()
                  .noneMatch(
                      other ->
                          alike(other, main)
                              && Math.abs(other.trip().leaves() - start) < rules.minBand());
      needs.add(
          new BandCuts.Need(
              start,
              alone.ideal(),
              alone.least(),
              counts && (i == 0 || start > standIns.get(i - 1).leaves()) && opens(trips, i),
              counts));
    }
    double variance =
        runs.stream()
            .mapToDouble(some -> StatUtils.variance(some.ready()[reach]))
            .average()
            .orElseThrow();

    Proposal proposal = new Proposal(new ArrayList<>(), new HashMap<>());
    PassingTimes before = null;
    for (BandCuts.Cut cut : BandCuts.of(needs, variance, rules, steps.points())) {
      List<Integer> counted =
          IntStream.range(cut.from(), cut.to()).filter(i -> needs.get(i).counts()).boxed().toList();
      List<SimulatedTrips> pooled = new ArrayList<>();
      counted.forEach(
          i ->
              pooled.addAll(
                  Collections.nCopies(
                      draws.size() == 1 ? 1 : trips.get(i).days().size(),
                      runs.get(i).upTo(reach))));
      int middle = counted.get(counted.size() / 2);
      PassingTimes times =
          new PassingTimes(
              standIns.get(middle), SimulatedTrips.together(pooled), first, rules, steps.points());
      times.endAt(cut.seconds());
      if (before != null) {
        PassingTimes ahead = before;
        int gap =
            steps.points()
                * ((needs.get(cut.from()).start() - needs.get(cut.from() - 1).start())
                    / steps.points());
        times.notBefore(stop -> ahead.at(stop) - gap);
      }
      DayDraws day = Objects.requireNonNull(draws.get(trips.get(middle).dayType()));
      BandTimes band =
          new BandTimes(times.links(day.links(standIns.get(middle))), day.holding(), steps);
      proposal.bands.add(trips.subList(cut.from(), cut.to()));
      trips
          .subList(cut.from(), cut.to())
          .forEach(one -> proposal.times.put(one, band.applyTo(one)));
      before = times;
    }
    return proposal;
  }

  /** One of the trips with the commonest first and last stop, and of those one with most points. */
  public static ServiceTrip commonest(List<ServiceTrip> trips) {
    Map<Stretch, Long> counts =
        trips.stream()
            .collect(Collectors.groupingBy(one -> one.trip().extent(), Collectors.counting()));
    return Collections.max(
        trips,
        Comparator.<ServiceTrip>comparingLong(one -> counts.getOrDefault(one.trip().extent(), 0L))
            .thenComparingInt(one -> one.trip().extent().links())
            .thenComparingInt(ServiceTrip::followed)
            .thenComparingInt(one -> one.trip().timingPoints().length));
  }

  private static boolean alike(ServiceTrip one, ServiceTrip main) {
    return one.trip().extent().equals(main.trip().extent());
  }

  /** A feed has one set of times for each id, so no band starts among the departures of one. */
  private static boolean opens(List<ServiceTrip> trips, int place) {
    return !trips.get(place).inFeed()
        || Collections.disjoint(
            ids(trips.subList(0, place)), ids(trips.subList(place, trips.size())));
  }

  private static Set<String> ids(List<ServiceTrip> trips) {
    return trips.stream().map(one -> one.trip().id()).collect(Collectors.toSet());
  }
}
