package io.linkcov.timetable.trial;

import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * What a scheduled trip would bring.
 *
 * @param shares by the timing point's place in the pattern. None for a trip by headway, or beyond
 *     what is known.
 * @param layover the seconds after its scheduled end by which 95% of its runs are in, or NaN
 */
public record Prediction(TimetabledTrip trip, Map<Integer, OnTime.Shares> shares, double layover)
    implements Serializable {
  public static final double IN_TIME = 0.95;

  public static Prediction of(TimetabledTrip trip, Optional<Runs> runs, OnTime onTime) {
    SortedMap<Integer, double[]> delays =
        runs.map(some -> some.delays(trip)).orElseGet(TreeMap::new);
    Map<Integer, OnTime.Shares> shares = new TreeMap<>();
    for (int stop : trip.timingPoints()) {
      double[] there = delays.get(stop);
      if (there != null && !trip.byHeadway()) {
        shares.put(stop, onTime.shares(there));
      }
    }
    double[] atEnd = delays.get(trip.extent().to());
    return new Prediction(
        trip,
        shares,
        atEnd == null ? Double.NaN : Math.max(0, new Percentile().evaluate(atEnd, 100 * IN_TIME)));
  }

  /** Whether the run knows its hour and all of its way. */
  public boolean whole() {
    return !Double.isNaN(layover);
  }
}
