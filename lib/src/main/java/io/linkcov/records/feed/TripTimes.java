package io.linkcov.records.feed;

import io.linkcov.records.visit.ScheduledTime;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * When a feed's trip runs.
 *
 * @param starts in seconds since the midnight of its service date. A trip by headway has many.
 * @param calls one for each of its stops, counted from its start. Trips share these lists.
 * @param sequences each of its stops' stop_sequence, by which a live feed may name them
 * @param byHeadway whether its starts only stand for a headway, and are not promised
 */
public record TripTimes(
    List<Integer> starts, List<ScheduledTime> calls, List<Integer> sequences, boolean byHeadway)
    implements Serializable {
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
