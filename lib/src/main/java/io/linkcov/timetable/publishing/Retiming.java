package io.linkcov.timetable.publishing;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * A feed's trip with new times, in seconds after its first departure. A call without a time keeps
 * none.
 *
 * @param sequences each of its calls' {@code stop_sequence}
 */
public record Retiming(
    List<Integer> sequences, List<ScheduledTime> before, List<ScheduledTime> after)
    implements Serializable {
  /** One whose times stay. */
  static Retiming none(TripTimes times) {
    List<ScheduledTime> calls =
        times.calls().stream().map(call -> call.later(-times.calls().get(0).departure())).toList();
    return new Retiming(times.sequences(), calls, calls);
  }

  /**
   * Stops on the pattern take their new times. The others keep their waits, and their share of the
   * driving.
   */
  public static Retiming of(TripTimes times, ServiceTrip proposed) {
    List<ScheduledTime> old = none(times).before;
    List<ScheduledTime> after = new ArrayList<>(old);
    int step =
        old.stream()
            .filter(ScheduledTime::timed)
            .mapToInt(ScheduledTime::departure)
            .reduce(60, ArithmeticUtils::gcd);
    int known = 0;
    for (int call = 1; call < old.size(); call++) {
      int stop = proposed.calls().get(call);
      ScheduledTime given =
          stop == StopOrder.OFF
              ? ScheduledTime.NONE
              : proposed.trip().at(stop).later(-proposed.trip().start());
      if (!given.timed()) {
        after.set(
            call, old.get(call).later(after.get(known).departure() - old.get(known).departure()));
        continue;
      }
      int waits = IntStream.range(known + 1, call).map(between -> standing(old.get(between))).sum();
      int left = after.get(known).departure();
      int driving = Math.max(0, given.arrival() - left - waits);
      int drove =
          old.get(call).timed()
              ? old.get(call).arrival() - old.get(known).departure() - waits
              : driving;
      for (int between = known + 1, waited = 0;
          between < call;
          waited += standing(old.get(between++))) {
        ScheduledTime was = old.get(between);
        double share =
            was.timed() && drove > 0
                ? (was.arrival() - old.get(known).departure() - waited) / (double) drove
                : 0;
        after.set(
            between,
            was.timed()
                ? was.later(
                    left
                        + waited
                        + Math.min(driving, step * (int) Math.round(share * driving / step))
                        - was.arrival())
                : was);
      }
      int arrival = left + waits + driving;
      // A departure from the last stop is the end of a layover, and stays where it can.
      int departure =
          call + 1 < old.size()
              ? arrival + Math.max(standing(given), standing(old.get(call)))
              : standing(old.get(call)) > 0
                  ? Math.max(arrival, old.get(call).departure())
                  : arrival;
      after.set(call, new ScheduledTime(arrival, departure, old.get(call).marked()));
      known = old.get(call).timed() ? call : known;
    }
    return new Retiming(times.sequences(), old, after);
  }

  private static int standing(ScheduledTime time) {
    return time.timed() ? time.departure() - time.arrival() : 0;
  }

  /** With another arrival at its first stop. */
  Retiming arriving(int second) {
    List<ScheduledTime> calls = new ArrayList<>(after);
    calls.set(0, new ScheduledTime(second, 0, after.get(0).marked()));
    return new Retiming(sequences, before, calls);
  }

  /** The new arrival or departure of one of the feed's rows. A wait may have several. */
  public int ofRow(int sequence, int second, boolean arrival) {
    int call = (int) sequences.stream().filter(own -> own <= sequence).count() - 1;
    if (call < 0
        || !before.get(call).timed()
        || (sequences.get(call) != sequence && second > before.get(call).departure())) {
      return moved(sequence, second);
    }
    ScheduledTime was = before.get(call);
    ScheduledTime now = after.get(call);
    boolean arrives =
        second == was.arrival()
            && (second < was.departure() || (arrival && sequences.get(call) == sequence));
    return arrives
        ? now.arrival()
        : Math.max(now.arrival(), second + now.departure() - was.departure());
  }

  /**
   * A time in a row that is no call, such as a waypoint or a zone's window, moves with the calls
   * beside it.
   */
  public int moved(int sequence, int second) {
    int[] timed =
        IntStream.range(0, sequences.size()).filter(call -> before.get(call).timed()).toArray();
    OptionalInt last = Arrays.stream(timed).filter(call -> sequences.get(call) < sequence).max();
    if (last.isEmpty()) {
      return second;
    }
    int left = before.get(last.getAsInt()).departure();
    int shift = after.get(last.getAsInt()).departure() - left;
    OptionalInt next = Arrays.stream(timed).filter(call -> sequences.get(call) > sequence).min();
    if (next.isEmpty()) {
      return second + shift;
    }
    int came = before.get(next.getAsInt()).arrival();
    double share = Math.max(0, Math.min(1, (second - left) / Math.max(1.0, came - left)));
    return second
        + shift
        + (int) Math.round(share * (after.get(next.getAsInt()).arrival() - came - shift));
  }
}
