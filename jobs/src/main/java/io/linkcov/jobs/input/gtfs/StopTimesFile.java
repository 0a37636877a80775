package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.visit.Trip;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads {@code stop_times.txt}. */
final class StopTimesFile {
  private StopTimesFile() {}

  /**
   * Each trip's stops in order. Trips with the same stops share one list. Their times go to the
   * collector.
   */
  static Map<String, List<String>> orders(FeedFiles files, CallTimes times) throws IOException {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    // Each call is packed as its sequence number above its stop's: a feed has millions.
    Map<String, LongStream.Builder> calls = new HashMap<>();
    files.read(
        "stop_times",
        List.of("trip_id", "stop_sequence"),
        row -> {
          if (isCall(row)) {
            long sequence = row.whole("stop_sequence");
            int stop = numbers.computeIfAbsent(row.needed("stop_id"), id -> numbers.size());
            calls
                .computeIfAbsent(row.needed("trip_id"), trip -> LongStream.builder())
                .add((sequence << 32) | stop);
            times.add(row.needed("trip_id"), sequence, row);
          }
        });
    List<String> stops = List.copyOf(numbers.keySet());
    Map<List<String>, List<String>> shared = new HashMap<>();
    Map<String, List<String>> orders = new HashMap<>();
    SortedSet<String> unordered = new TreeSet<>();
    calls.forEach(
        (trip, builder) -> {
          long[] packed = builder.build().sorted().distinct().toArray();
          if (packed.length > Trip.MAX_STOPS
              || IntStream.range(1, packed.length)
                  .anyMatch(i -> (packed[i] >> 32) == (packed[i - 1] >> 32))) {
            unordered.add(trip);
          } else {
            orders.put(
                trip,
                shared.computeIfAbsent(
                    Arrays.stream(packed).mapToObj(call -> stops.get((int) call)).toList(),
                    same -> same));
          }
        });
    if (!unordered.isEmpty()) {
      files.flaw(
          "stop_times",
          Text.format(
              "two stops share a stop_sequence, or there are over %,d, in trip %s",
              Trip.MAX_STOPS, Text.some(unordered, 3)));
    }
    return orders;
  }

  /** Service on demand has a zone or a window of time, and a waypoint lets nobody on or off. */
  private static boolean isCall(FeedRow row) throws Malformed {
    return row.optional("location_id").isEmpty()
        && row.optional("location_group_id").isEmpty()
        && row.optional("start_pickup_drop_off_window").isEmpty()
        && !(row.optional("pickup_type").equals("1") && row.optional("drop_off_type").equals("1"));
  }
}
