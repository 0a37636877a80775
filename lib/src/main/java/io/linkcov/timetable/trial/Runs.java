package io.linkcov.timetable.trial;

import io.linkcov.numeric.Loops;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.Arrays;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Some runs of one scheduled trip, as they would go if no driver waited.
 *
 * @param from its first stop
 * @param ready for each stop from there on and each run, the seconds after the scheduled start at
 *     which the bus could leave, or at the last stop arrives
 * @param chances a uniform number for each stop and run, which decides whether its driver waits
 */
public record Runs(int from, double[][] ready, double[][] chances, Holding holding) {
  /** The last stop that anything is known of. */
  public int reach() {
    return ready.length - 1;
  }

  public int count() {
    return ready[from].length;
  }

  /** The mean seconds from the first stop to another. */
  public double mean(int stop) {
    return (Loops.sum(ready[stop], 0, count()) - Loops.sum(ready[from], 0, count())) / count();
  }

  /**
   * Lets the drivers who wait at a stop do so until a time, and adds that to what each has waited.
   */
  public void hold(int stop, double until, double[] waited) {
    double chance = holding.chanceAt(stop);
    for (int run = 0; chance > 0 && run < waited.length; run++) {
      if (chances[stop][run] < chance) {
        waited[run] = Math.max(waited[run], until - ready[stop][run]);
      }
    }
  }

  /**
   * Each run's delay at each stop that has a time and lies within reach, measured as the log's
   * would be.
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
      double[] before = waited.clone();
      if (onTheWay && !trip.byHeadway() && (points.contains(stop) || holding.heldAt(stop))) {
        hold(stop, trip.dueAt(stop) - trip.leaves(), waited);
      }
      double[] delay = byArrival ? before : waited.clone();
      int due = (byArrival ? trip.at(stop).arrival() : trip.dueAt(stop)) - trip.leaves();
      Arrays.setAll(delay, run -> delay[run] + ready[stop][run] - due);
      delays.put(stop, delay);
    }
    return delays;
  }
}
