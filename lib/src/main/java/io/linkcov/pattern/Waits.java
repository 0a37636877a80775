package io.linkcov.pattern;

import io.linkcov.visit.Call;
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

  /** Some calls at one stop, and how many of them waited longer than a dwell. */
  private record Count(long calls, long waited) implements Serializable {
    Count plus(Count other) {
      return new Count(calls + other.calls, waited + other.waited);
    }
  }

  private final long layover;

  /** The first calls that have both times. */
  private final Map<String, Count> atStart = new HashMap<>();

  /** All later calls, since a log that is polled shows both times just where the bus stood long. */
  private final Map<String, Count> onTheWay = new HashMap<>();

  private long trips;
  private long departed;

  Waits(Duration layover) {
    this.layover = layover.toMillis();
  }

  void add(Trip trip) {
    Call first = trip.calls().get(0);
    trips++;
    departed += first.times().departs() ? 1 : 0;
    if (first.times().arrives() && first.times().departs()) {
      count(first, atStart);
    }
    for (int i = 1; i < trip.calls().size() - 1; i++) {
      count(trip.calls().get(i), onTheWay);
    }
  }

  private void count(Call call, Map<String, Count> counts) {
    counts.merge(
        call.stopId(),
        new Count(1, call.times().last() - call.times().first() > layover ? 1 : 0),
        Count::plus);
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
        .filter(stop -> stop.getValue().waited >= Math.max(HABIT, share * stop.getValue().calls))
        .map(Map.Entry::getKey)
        .collect(Collectors.toUnmodifiableSet());
  }
}
