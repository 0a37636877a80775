package io.linkcov.timetable.proposal;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A feed's trip with new times, in seconds after its first departure.
 *
 * @param sequences each of its calls' {@code stop_sequence}
 * @param before their departures as they were, with those that were blank filled in
 */
public record Retiming(List<Integer> sequences, List<Integer> before, List<ScheduledTime> after)
    implements Serializable {
  /**
   * Stops on the pattern take their proposed times. The others keep their place between those, by
   * their old times, and where they had none by their count.
   */
  public static Retiming of(TripTimes times, ServiceTrip current, TimetabledTrip proposed) {
    List<ScheduledTime> calls =
        times.calls().stream().map(call -> call.later(-times.calls().get(0).departure())).toList();
    int[] timed =
        IntStream.range(0, calls.size()).filter(call -> calls.get(call).timed()).toArray();
    int[] old =
        IntStream.range(0, calls.size())
            .map(
                call ->
                    between(
                        timed,
                        Arrays.stream(timed).map(each -> calls.get(each).departure()).toArray(),
                        call))
            .toArray();
    IntFunction<ScheduledTime> given =
        call ->
            current.calls().get(call) == StopOrder.OFF
                ? ScheduledTime.NONE
                : proposed.at(current.calls().get(call)).later(-proposed.start());
    int[] knots =
        IntStream.range(0, calls.size())
            .filter(call -> call == 0 || given.apply(call).timed())
            .toArray();
    List<ScheduledTime> after = new ArrayList<>(List.of(calls.get(0)));
    for (int call = 1; call < calls.size(); call++) {
      int place = Arrays.binarySearch(knots, call);
      if (place >= 0) {
        after.add(given.apply(call));
        continue;
      }
      int last = knots[-place - 2];
      int left = after.get(last).departure();
      int second = left + old[call] - old[last];
      if (-place - 1 < knots.length) {
        int next = knots[-place - 1];
        double share =
            old[next] > old[last] ? (old[call] - old[last]) / (double) (old[next] - old[last]) : 0;
        second = left + (int) Math.round(share * (given.apply(next).arrival() - left));
      }
      after.add(new ScheduledTime(second, second, false));
    }
    return new Retiming(times.sequences(), Arrays.stream(old).boxed().toList(), after);
  }

  /** A broken line through some points, which is level beyond them. */
  private static int between(int[] xs, int[] ys, int x) {
    int place = Arrays.binarySearch(xs, x);
    int next = place >= 0 ? place : -place - 1;
    return place >= 0 || next == 0
        ? ys[next]
        : next == xs.length
            ? ys[next - 1]
            : ys[next - 1]
                + (int)
                    Math.round(
                        (ys[next] - ys[next - 1])
                            * (x - xs[next - 1])
                            / (double) (xs[next] - xs[next - 1]));
  }

  /** The new time of one of its calls. */
  public Optional<ScheduledTime> ofCall(int sequence) {
    int call = sequences.indexOf(sequence);
    return call < 0 ? Optional.empty() : Optional.of(after.get(call));
  }

  /**
   * That of a row which is no call, such as a point that the bus only passes, from its old time.
   */
  public int ofWaypoint(int sequence, int second) {
    int next = -Collections.binarySearch(sequences, sequence) - 1;
    if (next == 0) {
      return second;
    }
    int left = after.get(next - 1).departure();
    return next == sequences.size()
        ? left + second - before.get(next - 1)
        : between(
            new int[] {before.get(next - 1), before.get(next) + 1},
            new int[] {left, after.get(next).arrival()},
            second);
  }
}
