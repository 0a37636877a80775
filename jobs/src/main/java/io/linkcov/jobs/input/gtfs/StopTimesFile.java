package io.linkcov.jobs.input.gtfs;

import static io.linkcov.jobs.input.gtfs.TripCalls.ARRIVAL;
import static io.linkcov.jobs.input.gtfs.TripCalls.DEPARTURE;
import static io.linkcov.jobs.input.gtfs.TripCalls.SEQUENCE;
import static io.linkcov.jobs.input.gtfs.TripCalls.STOP;
import static io.linkcov.jobs.input.gtfs.TripCalls.TIMEPOINT;
import static io.linkcov.jobs.input.gtfs.TripCalls.WIDTH;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Trip;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What {@code stop_times.txt} says. Trips with the same stops, or the same times from their start,
 * share one list.
 *
 * @param orders each trip's stops in order
 * @param times those of the trips whose stops are in order, and whose first stop has a time
 */
record StopTimesFile(
    Map<String, List<String>> orders,
    Map<String, TripTimes> times,
    Collection<List<String>> distinctOrders) {
  private static final int EXACT = 1;
  private static final int APPROXIMATE = 2;

  /** It is added to either, where nobody may board or alight. */
  private static final int WAYPOINT = 4;

  /**
   * What the trips of one shape have in common.
   *
   * @param stops none where their order cannot be told
   * @param first the time at the first stop, from the shape's origin
   * @param calls counted from that arrival, which is the earliest time, so that none is below zero
   */
  private record Shape(
      List<String> stops,
      ScheduledTime first,
      List<ScheduledTime> calls,
      List<Integer> sequences,
      Set<Integer> waypoints) {}

  static StopTimesFile read(FeedFiles files) throws IOException {
    Map<String, Integer> numbers = new LinkedHashMap<>();
    CallTimes callTimes = new CallTimes();
    Map<String, TripCalls.Shifted> trips = rows(files, numbers, callTimes);
    List<String> stops = List.copyOf(numbers.keySet());
    Map<List<String>, List<String>> distinct = new HashMap<>();
    Map<List<Integer>, List<Integer>> numberings = new HashMap<>();
    Map<List<ScheduledTime>, List<ScheduledTime>> timings = new HashMap<>();
    IdentityHashMap<IntBuffer, Shape> shapes = new IdentityHashMap<>();
    StopTimesFile file = new StopTimesFile(new HashMap<>(), new HashMap<>(), distinct.values());
    SortedSet<String> unordered = new TreeSet<>();
    callTimes.readFrequencies(files);
    trips.forEach(
        (trip, shifted) -> {
          Shape shape =
              shapes.computeIfAbsent(
                  shifted.rows(),
                  rows -> {
                    Shape own = shape(rows.array(), stops);
                    return new Shape(
                        distinct.computeIfAbsent(own.stops, same -> same),
                        own.first,
                        timings.computeIfAbsent(own.calls, same -> same),
                        numberings.computeIfAbsent(own.sequences, same -> same),
                        own.waypoints);
                  });
          if (shape.stops.isEmpty()) {
            unordered.add(trip);
          } else {
            file.orders.put(trip, shape.stops);
            callTimes
                .times(
                    trip,
                    shape.first.later(shifted.origin()),
                    shape.calls,
                    shape.sequences,
                    shape.waypoints)
                .ifPresent(times -> file.times.put(trip, times));
          }
        });
    distinct.remove(List.of());
    if (!unordered.isEmpty()) {
      files.flaw(
          "stop_times",
          Text.format(
              "two stops share a stop_sequence, or there are over %,d, in trip %s",
              Trip.MAX_STOPS, Text.some(unordered, 3)));
    }
    callTimes.noteUnread(files);
    return file;
  }

  /** Numbers the stops as it meets them. */
  private static Map<String, TripCalls.Shifted> rows(
      FeedFiles files, Map<String, Integer> stops, CallTimes callTimes) throws IOException {
    TripCalls calls = new TripCalls();
    files.read(
        "stop_times",
        List.of("trip_id", "stop_sequence"),
        row -> {
          if (isCall(row)) {
            int sequence = row.whole("stop_sequence");
            int stop = stops.computeIfAbsent(row.needed("stop_id"), id -> stops.size());
            String trip = row.needed("trip_id");
            String timepoint = row.optional("timepoint");
            calls.add(
                trip,
                sequence,
                stop,
                callTimes.seconds(row.optional("arrival_time"), trip),
                callTimes.seconds(row.optional("departure_time"), trip),
                (timepoint.equals("1") ? EXACT : timepoint.equals("0") ? APPROXIMATE : 0)
                    + (isWaypoint(row) ? WAYPOINT : 0));
          }
        });
    return calls.all();
  }

  /** Service on demand has a zone or a window of time. A waypoint matters only by its time. */
  private static boolean isCall(FeedRow row) throws Malformed {
    return row.optional("location_id").isEmpty()
        && row.optional("location_group_id").isEmpty()
        && row.optional("start_pickup_drop_off_window").isEmpty()
        && !(isWaypoint(row)
            && row.optional("arrival_time").isEmpty()
            && row.optional("departure_time").isEmpty());
  }

  private static boolean isWaypoint(FeedRow row) throws Malformed {
    return row.optional("pickup_type").equals("1") && row.optional("drop_off_type").equals("1");
  }

  /**
   * GTFS takes a time as exact unless it is said not to be. A trip's ends always are timing points.
   */
  private static Shape shape(int[] rows, List<String> stops) {
    SortedMap<Integer, Integer> bySequence = new TreeMap<>();
    boolean ordered = true;
    boolean someApproximate = false;
    for (int row = 0; row < rows.length; row += WIDTH) {
      Integer twin = bySequence.put(rows[row + SEQUENCE], row);
      ordered &= twin == null || rows[twin + STOP] == rows[row + STOP];
      someApproximate |= rows[row + TIMEPOINT] % WAYPOINT == APPROXIMATE;
    }
    if (!ordered || bySequence.size() > Trip.MAX_STOPS) {
      return new Shape(List.of(), ScheduledTime.NONE, List.of(), List.of(), Set.of());
    }
    List<ScheduledTime> times = new ArrayList<>();
    for (int row : bySequence.values()) {
      int timepoint = rows[row + TIMEPOINT] % WAYPOINT;
      times.add(
          ScheduledTime.of(
              rows[row + ARRIVAL],
              rows[row + DEPARTURE],
              someApproximate ? timepoint != APPROXIMATE || times.isEmpty() : timepoint == EXACT));
    }
    ScheduledTime first = times.get(0);
    return new Shape(
        bySequence.values().stream().map(row -> stops.get(rows[row + STOP])).toList(),
        first,
        first.timed()
            ? times.stream().map(time -> time.later(-first.arrival())).toList()
            : List.of(),
        List.copyOf(bySequence.keySet()),
        bySequence.values().stream()
            .filter(row -> rows[row + TIMEPOINT] >= WAYPOINT)
            .map(row -> rows[row + SEQUENCE])
            .collect(Collectors.toUnmodifiableSet()));
  }
}
