package io.linkcov.trips.pattern;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Counts how often trips wait long at each stop. Counts merge, in any order. */
final class Waits implements Serializable {
  private static final long serialVersionUID = 1;

  /** What fewer trips than this do at a stop is an accident. */
  private static final int HABIT = 3;

  private static final double NEARLY_ALL = 0.95;

  /** A stay of up to this long is the dwell that any other link includes too. */
  private static final long DWELL = Duration.ofSeconds(30).toMillis();

  /** Some calls at one stop, and how many of them only dwelled, or had a layover. */
  private record Count(long calls, long dwelled, long waited) implements Serializable {
    Count plus(Count other) {
      return new Count(calls + other.calls, dwelled + other.dwelled, waited + other.waited);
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
    long stay = call.times().last() - call.times().first();
    counts.merge(
        call.stopId(), new Count(1, stay <= DWELL ? 1 : 0, stay > layover ? 1 : 0), Count::plus);
  }

  void addAll(Waits other) {
    trips += other.trips;
    departed += other.departed;
    other.atStart.forEach((stop, count) -> atStart.merge(stop, count, Count::plus));
    other.onTheWay.forEach((stop, count) -> onTheWay.merge(stop, count, Count::plus));
  }

  /** Late buses turn straight round, so at a start a quarter of the trips make a habit. */
  Layovers layovers() {
    return new Layovers(
        stops(atStart, count -> count.waited >= Math.max(HABIT, count.calls / 4.0)),
        stops(atStart, count -> count.dwelled >= Math.max(HABIT, NEARLY_ALL * count.calls)),
        stops(onTheWay, count -> count.waited >= Math.max(HABIT, count.calls / 2.0)),
        2 * departed > trips);
  }

  private static Set<String> stops(Map<String, Count> counts, Predicate<Count> test) {
    return counts.entrySet().stream()
        .filter(stop -> test.test(stop.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toUnmodifiableSet());
  }
}
