package io.linkcov.timetable.punctuality;

import io.linkcov.numeric.Quantiles;
import io.linkcov.timetable.schedule.DrivenTrip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;

/** How punctual some buses were, as measured. No time is left out for being wild. */
public record Punctuality(int count, PunctualVisits shares, double medianDelay, double delayP85) {
  /** By the timing point's place in the pattern. */
  public static SortedMap<Integer, Punctuality> byStop(List<DrivenTrip> trips, OnTime onTime) {
    return by(trips, onTime, (trip, stop) -> stop);
  }

  /** Of all timing points together, by the hour in which the trip left. */
  public static SortedMap<Integer, Punctuality> byHour(List<DrivenTrip> trips, OnTime onTime) {
    return by(trips, onTime, (trip, stop) -> trip.start().getHour());
  }

  private static SortedMap<Integer, Punctuality> by(
      List<DrivenTrip> trips, OnTime onTime, BiFunction<DrivenTrip, Integer, Integer> group) {
    Map<Integer, DoubleStream.Builder> delays = new HashMap<>();
    for (DrivenTrip trip : trips) {
      for (int stop : trip.due() == null ? new int[0] : trip.due().timingPoints()) {
        double delay = trip.delay(stop);
        if (!Double.isNaN(delay)) {
          delays.computeIfAbsent(group.apply(trip, stop), any -> DoubleStream.builder()).add(delay);
        }
      }
    }
    SortedMap<Integer, Punctuality> all = new TreeMap<>();
    delays.forEach((key, some) -> all.put(key, of(some.build().toArray(), onTime)));
    return all;
  }

  private static Punctuality of(double[] delays, OnTime onTime) {
    return new Punctuality(
        delays.length,
        onTime.shares(delays),
        Quantiles.percentile(delays, 50),
        Quantiles.percentile(delays, 85));
  }
}
