package io.linkcov.timetable.trial;

import io.linkcov.numeric.Loops;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some runs of one scheduled trip, as they would go if no driver waited.
 *
 * @param from its first stop
 * @param ready for each stop from there on and each run, the seconds after the scheduled start at
 *     which the bus could leave, or at the last stop arrives. NaN where a real trip logged nothing
 * @param chances a uniform number for each stop and run, which decides whether its driver waits
 */
public record SimulatedTrips(int from, double[][] ready, double[][] chances, Holding holding) {
  /** Those of several trips with the same stops, as far as all of them reach. */
  public static SimulatedTrips together(List<SimulatedTrips> all) {
    SimulatedTrips first = all.get(0);
    int reach = all.stream().mapToInt(SimulatedTrips::reach).min().orElseThrow();
    double[][] ready = new double[reach + 1][];
    double[][] chances = new double[reach + 1][];
    IntStream.rangeClosed(first.from, reach)
        .forEach(
            stop -> {
              ready[stop] =
                  all.stream().flatMapToDouble(some -> Arrays.stream(some.ready[stop])).toArray();
              chances[stop] =
                  all.stream().flatMapToDouble(some -> Arrays.stream(some.chances[stop])).toArray();
            });
    return new SimulatedTrips(first.from, ready, chances, first.holding);
  }

  /** The last stop that anything is known of. */
  public int reach() {
    return ready.length - 1;
  }

  public SimulatedTrips upTo(int stop) {
    return new SimulatedTrips(from, Arrays.copyOf(ready, stop + 1), chances, holding);
  }

  public int count() {
    return ready[from].length;
  }

  /** When each run could leave a stop, after what it has waited so far. */
  public double[] at(int stop, double[] waited) {
    double[] seconds = ready[stop].clone();
    Loops.add(seconds, seconds.length, 1, waited);
    return seconds;
  }

  /**
   * Lets the drivers who wait at a stop do so until a time, and adds that to what each has waited.
   */
  public void hold(TimetabledTrip trip, int stop, double until, double[] waited) {
    double chance = trip.byHeadway() ? 0 : holding.chanceAt(trip, stop);
    // With arrivals alone the runs have lost only the expected wait, and still hold its scatter.
    boolean expected = holding.heldAt(stop) && !holding.twoTimes();
    for (int run = 0; chance > 0 && run < waited.length; run++) {
      double early = until - ready[stop][run] - waited[run];
      if (early > 0 && (expected || chances[stop][run] < chance)) {
        waited[run] += expected ? chance * early : early;
      }
    }
  }

  /**
   * The delays at each stop that has a time and lies within reach, measured as the log's would be.
   */
  public SortedMap<Integer, double[]> delays(TimetabledTrip trip) {
    SortedMap<Integer, double[]> delays = new TreeMap<>();
    double[] waited = new double[count()];
    Set<Integer> points = Arrays.stream(trip.timingPoints()).boxed().collect(Collectors.toSet());
    for (int stop : trip.timedStops()) {
      if (stop > reach()) {
        break;
      }
      boolean onTheWay = stop > from && stop < trip.extent().to();
      boolean byArrival = onTheWay && !holding.twoTimes() && !holding.byDepartures();
      double[] before = at(stop, waited);
      if (onTheWay
          && (points.contains(stop)
              || holding.heldAt(stop)
              || holding.plannedWait(trip, stop) > 0)) {
        hold(trip, stop, trip.dueAt(stop) - trip.leaves(), waited);
      }
      int due = (byArrival ? trip.at(stop).arrival() : trip.dueAt(stop)) - trip.leaves();
      delays.put(
          stop,
          Arrays.stream(byArrival ? before : at(stop, waited))
              .filter(Double::isFinite)
              .map(second -> second - due)
              .toArray());
    }
    delays.values().removeIf(some -> some.length == 0);
    return delays;
  }
}
