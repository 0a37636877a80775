package io.linkcov.records.feed;

import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * When a feed's trip runs.
 *
 * @param starts in seconds since the midnight of its service date. A trip by headway has many.
 * @param calls one for each of its stops, counted from its start. Trips share these lists.
 * @param sequences each of its stops' stop_sequence, by which a live feed may name them
 * @param byHeadway whether its starts only stand for a headway, and are not promised
 * @param waypoints the sequences of the calls at which nobody may board or alight
 * @param joined the rows of those calls that the feed writes as several, each with its own times
 */
public record TripTimes(
    List<Integer> starts,
    List<ScheduledTime> calls,
    List<Integer> sequences,
    boolean byHeadway,
    Set<Integer> waypoints,
    List<ScheduledCall> joined)
    implements Serializable {
  public TripTimes(
      List<Integer> starts, List<ScheduledTime> calls, List<Integer> sequences, boolean byHeadway) {
    this(starts, calls, sequences, byHeadway, Set.of(), List.of());
  }

  /** One whose stops are numbered from 1. */
  public TripTimes(List<Integer> starts, List<ScheduledTime> calls) {
    this(starts, calls, IntStream.rangeClosed(1, calls.size()).boxed().toList(), starts.size() > 1);
  }

  /** From its first departure to its last arrival. */
  public int seconds() {
    return calls.stream().mapToInt(ScheduledTime::arrival).max().orElseThrow()
        - calls.get(0).departure();
  }
}
