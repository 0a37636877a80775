package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Collects the times in {@code stop_times.txt}, and the departures in {@code frequencies.txt}. */
final class CallTimes {
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?");

  /** Enough for 999 hours. */
  private static final int TIME_BITS = 22;

  /** A shorter headway is a slip, and would only fill the memory. */
  private static final int LEAST_HEADWAY = 30;

  private static final int MOST_STARTS = 2880;

  private static final int EXACT = 1;
  private static final int APPROXIMATE = 2;

  /** The trips whose departures are not promised: those of {@code exact_times} 0 or empty. */
  private final Set<String> unpromised = new HashSet<>();

  /** Two numbers for each call, since a feed has millions: its sequence, and its times and mark. */
  private final Map<String, LongStream.Builder> calls = new HashMap<>();

  private final SortedSet<String> unread = new TreeSet<>();

  /** A time that cannot be read costs the trip its schedule, and not its stop. */
  void add(String trip, long sequence, FeedRow row) throws Malformed {
    long arrival = packed(seconds(row.optional("arrival_time"), trip));
    long departure = packed(seconds(row.optional("departure_time"), trip));
    String timepoint = row.optional("timepoint");
    calls
        .computeIfAbsent(trip, id -> LongStream.builder())
        .add(sequence)
        .add(
            (((arrival << TIME_BITS) | departure) << 2)
                | (timepoint.equals("1") ? EXACT : timepoint.equals("0") ? APPROXIMATE : 0));
  }

  private static long packed(int seconds) {
    return seconds == ScheduledTime.NO_TIME ? 0 : seconds + 1L;
  }

  private static int unpacked(long bits) {
    return bits == 0 ? ScheduledTime.NO_TIME : (int) bits - 1;
  }

  private int seconds(String text, String trip) {
    int seconds = seconds(text);
    if (seconds == ScheduledTime.NO_TIME && !text.isEmpty()) {
      unread.add(trip);
    }
    return seconds;
  }

  static int seconds(String text) {
    Matcher clock = CLOCK.matcher(text);
    return !clock.matches()
        ? ScheduledTime.NO_TIME
        : 3600 * Integer.parseInt(clock.group(1))
            + 60 * Integer.parseInt(clock.group(2))
            + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
  }

  /** Those of the trips whose stops are in order, and whose first stop has a time. */
  Map<String, TripTimes> ofTrips(FeedFiles files, Map<String, List<String>> orders)
      throws IOException {
    Map<String, List<Integer>> byHeadway = departures(files);
    Map<List<ScheduledTime>, List<ScheduledTime>> shared = new HashMap<>();
    Map<List<Integer>, List<Integer>> numberings = new HashMap<>();
    Map<String, TripTimes> times = new HashMap<>();
    calls.forEach(
        (trip, builder) -> {
          SortedMap<Integer, ScheduledTime> bySequence = inOrder(builder.build().toArray());
          List<ScheduledTime> planned = List.copyOf(bySequence.values());
          if (!unread.contains(trip)
              && planned.size() == orders.getOrDefault(trip, List.of()).size()
              && planned.get(0).timed()) {
            // The first arrival is the earliest time, so that none comes out below zero.
            int start = planned.get(0).arrival();
            int wait = planned.get(0).departure() - start;
            List<Integer> starts =
                byHeadway.containsKey(trip)
                    ? byHeadway.get(trip).stream().map(departure -> departure - wait).toList()
                    : List.of(start);
            times.put(
                trip,
                new TripTimes(
                    starts,
                    shared.computeIfAbsent(
                        planned.stream().map(call -> call.later(-start)).toList(), same -> same),
                    numberings.computeIfAbsent(List.copyOf(bySequence.keySet()), same -> same),
                    unpromised.contains(trip)));
          }
        });
    if (!unread.isEmpty()) {
      files.flaw(
          "stop_times",
          "a time is not HH:MM:SS in trip "
              + Text.some(unread, 3)
              + ", whose schedule is not used");
    }
    return times;
  }

  /**
   * GTFS takes a time as exact unless it is said not to be. A trip's ends always are timing points.
   */
  private static SortedMap<Integer, ScheduledTime> inOrder(long[] packed) {
    boolean someApproximate =
        IntStream.range(0, packed.length / 2)
            .anyMatch(call -> (packed[2 * call + 1] & APPROXIMATE) != 0);
    SortedMap<Integer, ScheduledTime> bySequence = new TreeMap<>();
    for (int i = 0; i < packed.length; i += 2) {
      long times = packed[i + 1] >> 2;
      bySequence.put(
          (int) packed[i],
          ScheduledTime.of(
              unpacked(times >> TIME_BITS),
              unpacked(times & ((1 << TIME_BITS) - 1)),
              someApproximate ? (packed[i + 1] & APPROXIMATE) == 0 : (packed[i + 1] & EXACT) != 0));
    }
    if (someApproximate) {
      bySequence.computeIfPresent(
          bySequence.firstKey(),
          (first, time) -> ScheduledTime.of(time.arrival(), time.departure(), true));
    }
    return bySequence;
  }

  private Map<String, List<Integer>> departures(FeedFiles files) throws IOException {
    Map<String, List<Integer>> departures = new HashMap<>();
    files.read(
        "frequencies",
        List.of("trip_id"),
        row -> {
          String trip = row.needed("trip_id");
          List<Integer> starts = departures.computeIfAbsent(trip, id -> new ArrayList<>());
          int headway = Math.min(86_400, Math.max(LEAST_HEADWAY, row.whole("headway_secs")));
          if (!row.optional("exact_times").equals("1")) {
            unpromised.add(trip);
          }
          int end = seconds(row.needed("end_time"), trip);
          for (int start = seconds(row.needed("start_time"), trip);
              start < end && starts.size() < MOST_STARTS;
              start += headway) {
            starts.add(start);
          }
        });
    return departures;
  }
}
