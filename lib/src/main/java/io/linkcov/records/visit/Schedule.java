package io.linkcov.records.visit;

import java.io.Serializable;
import java.util.List;

/**
 * The scheduled trip that a driven one stands beside.
 *
 * @param tripId its id in the timetable, or else why there is none
 * @param calls with times in seconds after the midnight of the service date
 * @param byHeadway whether only its running times are promised, and not its start
 * @param fromFeed whether a feed vouches for its stops. A log's rows may end before the trip does.
 */
public record Schedule(
    Match match, String tripId, List<ScheduledCall> calls, boolean byHeadway, boolean fromFeed)
    implements Serializable {
  public static final Schedule NONE = new Schedule(Match.NO_TIMETABLE, "", List.of(), false, false);

  public static final Schedule ADDED = new Schedule(Match.ADDED, "", List.of(), false, false);

  /** How the scheduled trip was found. */
  public enum Match {
    OWN_ROWS,
    TRIP_ID,
    START,
    /** There is a timetable, and none of its trips fits or is left. */
    FAILED,
    /** The log says that it ran beside the timetable. */
    ADDED,
    NO_TIMETABLE
  }

  public static Schedule failed(String why) {
    return new Schedule(Match.FAILED, why, List.of(), false, false);
  }

  public boolean known() {
    return !calls.isEmpty();
  }

  public List<String> stops() {
    return calls.stream().map(ScheduledCall::stopId).toList();
  }

  /** The first departure, of a schedule that is known. */
  public int start() {
    return calls.stream()
        .map(ScheduledCall::time)
        .filter(ScheduledTime::timed)
        .findFirst()
        .orElseThrow()
        .departure();
  }

  public Schedule later(int seconds) {
    return new Schedule(
        match,
        tripId,
        calls.stream()
            .map(
                call ->
                    new ScheduledCall(call.stopId(), call.sequence(), call.time().later(seconds)))
            .toList(),
        byHeadway,
        fromFeed);
  }
}
