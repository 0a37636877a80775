package io.linkcov.jobs.input.gtfs;

import io.linkcov.records.visit.ScheduledTime;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The rows of {@code stop_times.txt} by trip. A feed has millions, but most trips differ from some
 * other only in their start. So when a trip's rows end, it keeps just that and a shared shape.
 */
final class TripCalls {
  /**
   * The numbers of one row, in this order. Times are {@link ScheduledTime#NO_TIME} where it has
   * none.
   */
  static final int SEQUENCE = 0;

  static final int STOP = 1;
  static final int ARRIVAL = 2;
  static final int DEPARTURE = 3;
  static final int TIMEPOINT = 4;
  static final int WIDTH = 5;

  /** A trip's rows in the file's order, with their times counted from an origin. */
  record Shifted(int origin, IntBuffer rows) {}

  private final Map<String, Shifted> ended = new HashMap<>();
  private final Map<IntBuffer, IntBuffer> shapes = new HashMap<>();

  /** The trips whose rows came again after another's, as in a file that is sorted by time. */
  private final Map<String, IntStream.Builder> scattered = new HashMap<>();

  private String trip = "";
  private IntStream.Builder rows = IntStream.builder();

  void add(String id, int... row) {
    if (!id.equals(trip)) {
      if (!scattered.containsKey(trip)) {
        end(trip, rows);
      }
      trip = id;
      rows = resumed(id);
    }
    for (int number : row) {
      rows.add(number);
    }
  }

  private IntStream.Builder resumed(String id) {
    Shifted before = ended.remove(id);
    if (before != null) {
      IntStream.Builder all = IntStream.builder();
      Arrays.stream(later(before.rows.array().clone(), before.origin)).forEach(all);
      scattered.put(id, all);
    }
    return scattered.getOrDefault(id, IntStream.builder());
  }

  private void end(String id, IntStream.Builder all) {
    int[] numbers = all.build().toArray();
    if (numbers.length > 0) {
      int origin = Math.max(0, Math.max(numbers[ARRIVAL], numbers[DEPARTURE]));
      ended.put(
          id,
          new Shifted(
              origin,
              shapes.computeIfAbsent(IntBuffer.wrap(later(numbers, -origin)), same -> same)));
    }
  }

  private static int[] later(int[] rows, int seconds) {
    for (int row = 0; row < rows.length; row += WIDTH) {
      for (int time = row + ARRIVAL; time <= row + DEPARTURE; time++) {
        rows[time] += rows[time] == ScheduledTime.NO_TIME ? 0 : seconds;
      }
    }
    return rows;
  }

  /** Call it once, after the last row. Trips of one shape share its object. */
  Map<String, Shifted> all() {
    scattered.put(trip, rows);
    scattered.forEach(this::end);
    scattered.clear();
    return ended;
  }
}
