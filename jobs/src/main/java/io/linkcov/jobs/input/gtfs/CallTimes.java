package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a feed's clock times, and gives each trip its starts: its own, or those of {@code
 * frequencies.txt}.
 */
final class CallTimes {
  /** A shorter headway is a slip, and would only fill the memory. */
  private static final int LEAST_HEADWAY = 30;

  private static final int MOST_STARTS = 2880;
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,3}):([0-5]\\d)(?::([0-5]\\d))?");

  /** The trips whose departures are not promised: those of {@code exact_times} 0 or empty. */
  private final Set<String> unpromised = new HashSet<>();

  private final Map<String, List<Integer>> departures = new HashMap<>();
  private final SortedSet<String> unread = new TreeSet<>();

  /** A time that cannot be read costs the trip its schedule, and not its stop. */
  int seconds(String text, String trip) {
    int seconds = seconds(text);
    if (seconds == ScheduledTime.NO_TIME && !text.isEmpty()) {
      unread.add(trip);
    }
    return seconds;
  }

  static int seconds(String text) {
    Matcher clock = CLOCK.matcher(text);
    return clock.matches()
        ? 3600 * Integer.parseInt(clock.group(1))
            + 60 * Integer.parseInt(clock.group(2))
            + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)))
        : ScheduledTime.NO_TIME;
  }

  /**
   * Takes a trip's time at its first stop. Nothing where it has none, or a time could not be read.
   */
  Optional<TripTimes> times(
      String trip,
      ScheduledTime first,
      List<ScheduledTime> calls,
      List<Integer> sequences,
      Set<Integer> waypoints) {
    if (!first.timed() || unread.contains(trip)) {
      return Optional.empty();
    }
    int wait = first.departure() - first.arrival();
    List<Integer> byHeadway = departures.get(trip);
    return Optional.of(
        new TripTimes(
            byHeadway == null
                ? List.of(first.arrival())
                : byHeadway.stream().map(departure -> departure - wait).toList(),
            calls,
            sequences,
            unpromised.contains(trip),
            waypoints,
            List.of()));
  }

  void noteUnread(FeedFiles files) {
    if (!unread.isEmpty()) {
      files.flaw(
          "stop_times",
          "a time is not HH:MM:SS in trip "
              + Text.some(unread, 3)
              + ", whose schedule is not used");
    }
  }

  void readFrequencies(FeedFiles files) throws IOException {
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
  }
}
