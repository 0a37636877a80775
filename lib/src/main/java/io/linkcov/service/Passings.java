package io.linkcov.service;

import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.records.visit.Trip;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * When one bus passed the stops of its pattern, in seconds after its service date's midnight. It is
 * the departure where there is one, and at its last stop the arrival.
 *
 * @param seconds NaN where that is not known
 * @param passed the stops that it served, with a time or without
 * @param offset that of the clock that it started by
 */
public record Passings(double[] seconds, BitSet passed, int offset) {
  /** Takes the trip, and the same along its pattern. */
  public static Passings of(Trip trip, StopPattern pattern, DrivenTrip driven) {
    int[] positions = pattern.order().match(trip.stops());
    Set<String> scheduled =
        trip.schedule().fromFeed() ? Set.copyOf(trip.schedule().stops()) : Set.of();
    BitSet passed = new BitSet();
    for (int call = 0; call < positions.length; call++) {
      if (positions[call] != StopOrder.OFF) {
        passed.set(positions[call]);
        // A detour goes round the stops between, and an express passes them by.
        for (int stop =
                call == 0 || positions[call - 1] == StopOrder.OFF
                    ? positions[call]
                    : positions[call - 1] + 1;
            stop < positions[call];
            stop++) {
          passed.set(stop, scheduled.isEmpty() || scheduled.contains(pattern.stops().get(stop)));
        }
      }
    }
    int last = passed.length() - 1;
    TimetabledTrip due = driven.due();
    // Logs often miss a terminus. A bus that is lost for longer may well have turned short.
    if (due != null && last >= 0) {
      IntStream.of(due.extent().from(), due.extent().to())
          .filter(end -> end == last + 1 || end == passed.nextSetBit(0) - 1)
          .forEach(passed::set);
    }
    double[] seconds = driven.departures().clone();
    Arrays.setAll(
        seconds,
        stop ->
            Double.isNaN(seconds[stop])
                    || (stop == passed.length() - 1 && !Double.isNaN(driven.arrivals()[stop]))
                ? driven.arrivals()[stop]
                : seconds[stop]);
    return new Passings(seconds, passed, trip.calls().get(0).times().offset());
  }

  /** As the timetable has it. */
  static Passings of(TimetabledTrip due) {
    BitSet passed = new BitSet();
    passed.set(due.extent().from(), due.extent().to() + 1);
    return new Passings(
        IntStream.range(0, due.times().size())
            .mapToDouble(stop -> due.at(stop).timed() ? due.dueAt(stop) : Double.NaN)
            .toArray(),
        passed,
        0);
  }

  /** From each stop with a time to the next. */
  List<Span> spans() {
    int[] timed = timed();
    return IntStream.range(1, timed.length)
        .filter(i -> seconds[timed[i]] > seconds[timed[i - 1]])
        .mapToObj(
            i -> Span.of(timed[i - 1] + 1, timed[i], seconds[timed[i]] - seconds[timed[i - 1]]))
        .toList();
  }

  private int[] timed() {
    return passed.stream().filter(stop -> !Double.isNaN(seconds[stop])).toArray();
  }

  /**
   * With the expected time at each stop that it passed without one: the links of a span share it as
   * their means do.
   */
  double[] expected(Supplier<double[]> linkMeans) {
    int[] timed = timed();
    if (timed.length == 0 || timed.length == passed.cardinality()) {
      return seconds;
    }
    double[] means = linkMeans.get();
    double[] filled = seconds.clone();
    passed.stream()
        .filter(stop -> Double.isNaN(seconds[stop]))
        .forEach(
            stop -> {
              int next = -Arrays.binarySearch(timed, stop) - 1;
              if (next == 0) {
                filled[stop] = seconds[timed[0]] - Loops.sum(means, stop, timed[0]);
              } else {
                int from = timed[next - 1];
                double pace =
                    next == timed.length
                        ? 1
                        : (seconds[timed[next]] - seconds[from])
                            / Loops.sum(means, from, timed[next]);
                filled[stop] = seconds[from] + pace * Loops.sum(means, from, stop);
              }
            });
    return filled;
  }
}
