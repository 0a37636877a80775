package io.linkcov.pattern;

import io.linkcov.visit.Call;
import io.linkcov.visit.Times;
import io.linkcov.visit.Trip;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts how often trips wait long at each stop. Counts merge, in any order. */
final class Waits implements Serializable {
  private static final long serialVersionUID = 1;

  /** Fewer long waits than this at a stop are accidents. */
  private static final int HABIT = 3;

  /** Of the calls at one stop that have both times, how many had a layover. */
  private record Count(long timed, long waited) implements Serializable {
    Count plus(Count other) {
      return new Count(timed + other.timed, waited + other.waited);
    }
  }

  private final long layover;
  private final Map<String, Count> atStart = new HashMap<>();
  private final Map<String, Count> onTheWay = new HashMap<>();

  private long trips;
  private long departed;

  Waits(Duration layover) {
    this.layover = layover.toMillis();
  }

  void add(Trip trip) {
    trips++;
    departed += trip.calls().get(0).times().departs() ? 1 : 0;
    for (int i = 0; i < trip.calls().size() - 1; i++) {
      Call call = trip.calls().get(i);
      Times times = call.times();
      if (times.arrives() && times.departs()) {
        (i == 0 ? atStart : onTheWay)
            .merge(
                call.stopId(),
                new Count(1, times.last() - times.first() > layover ? 1 : 0),
                Count::plus);
      }
    }
  }

  void addAll(Waits other) {
    trips += other.trips;
    departed += other.departed;
    other.atStart.forEach((stop, count) -> atStart.merge(stop, count, Count::plus));
    other.onTheWay.forEach((stop, count) -> onTheWay.merge(stop, count, Count::plus));
  }

  /** Late buses turn straight round, so at a start a quarter of the trips make a habit. */
  Layovers layovers() {
    return new Layovers(stops(atStart, 0.25), stops(onTheWay, 0.5), 2 * departed > trips);
  }

  private static Set<String> stops(Map<String, Count> counts, double share) {
    return counts.entrySet().stream()
        .filter(stop -> stop.getValue().waited >= Math.max(HABIT, share * stop.getValue().timed))
        .map(Map.Entry::getKey)
        .collect(Collectors.toUnmodifiableSet());
  }
}
