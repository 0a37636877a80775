package io.linkcov.records.feed;

import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The rules that make calls of a feed's rows. Successive rows at one stop or station are one wait.
 * A waypoint, where nobody boards or alights, is a call only if the buses are timed there.
 */
public final class FeedCalls {
  private final Feed feed;
  private final Predicate<String> logged;
  private final boolean timingPoints;

  /** What the trips with the same rows have in common. */
  private record Calls(
      List<String> stops,
      int start,
      List<ScheduledTime> times,
      List<Integer> sequences,
      List<ScheduledCall> joined) {}

  private FeedCalls(Feed feed, Predicate<String> logged, boolean timingPoints) {
    this.feed = feed;
    this.logged = logged;
    this.timingPoints = timingPoints;
  }

  /**
   * Returns the feed with its trips' calls.
   *
   * @param logged whether the logs have a stop, by any of its {@link Stops#names}
   * @param timingPoints whether to keep the timing points on the way too, for logs that name no
   *     stops
   */
  public static Feed of(Feed feed, Predicate<String> logged, boolean timingPoints) {
    FeedCalls rules = new FeedCalls(feed, logged, timingPoints);
    Map<String, ScheduledTrip> trips = new HashMap<>(feed.trips());
    Map<String, TripTimes> times = new HashMap<>(feed.times());
    IdentityHashMap<List<String>, Boolean> repeats = new IdentityHashMap<>();
    Map<List<Object>, Calls> shared = new HashMap<>();
    feed.trips()
        .forEach(
            (id, trip) -> {
              TripTimes rows = times.get(id);
              if (rows == null
                  || (rows.waypoints().isEmpty()
                      && !repeats.computeIfAbsent(trip.stops(), rules::repeats))) {
                return;
              }
              Calls calls =
                  shared.computeIfAbsent(
                      List.of(trip.stops(), rows.calls(), rows.sequences(), rows.waypoints()),
                      any -> rules.calls(trip.stops(), rows));
              trips.put(id, new ScheduledTrip(trip.route(), trip.service(), calls.stops));
              times.put(
                  id,
                  new TripTimes(
                      rows.starts().stream().map(start -> start + calls.start).toList(),
                      calls.times,
                      calls.sequences,
                      rows.byHeadway(),
                      Set.of(),
                      calls.joined));
              if (calls.times.isEmpty() || !calls.times.get(0).timed()) {
                times.remove(id);
              }
            });
    return new Feed(
        feed.name(), trips, feed.shortNames(), feed.stops(), feed.dates(), feed.notices(), times);
  }

  /** All that a log may call the feed's waypoints. */
  public static Set<String> waypointNames(Feed feed) {
    Set<String> names = new HashSet<>();
    feed.times()
        .forEach(
            (id, rows) ->
                feed.trip(id)
                    .ifPresent(
                        trip ->
                            rows.waypoints()
                                .forEach(
                                    sequence ->
                                        names.addAll(
                                            feed.stops()
                                                .names(
                                                    trip.stops()
                                                        .get(
                                                            rows.sequences()
                                                                .indexOf(sequence)))))));
    return names;
  }

  private boolean repeats(List<String> stops) {
    return IntStream.range(1, stops.size())
        .anyMatch(row -> samePlace(stops.get(row - 1), stops.get(row)));
  }

  private boolean samePlace(String stop, String other) {
    return feed.stops().place(stop).equals(feed.stops().place(other));
  }

  private Calls calls(List<String> stops, TripTimes rows) {
    List<List<ScheduledCall>> stays = new ArrayList<>();
    for (int row = 0; row < stops.size(); row++) {
      ScheduledCall call =
          new ScheduledCall(stops.get(row), rows.sequences().get(row), rows.calls().get(row));
      List<ScheduledCall> last = stays.isEmpty() ? List.of() : stays.get(stays.size() - 1);
      if (!last.isEmpty() && samePlace(last.get(0).stopId(), call.stopId())) {
        last.add(call);
      } else if (!rows.waypoints().contains(call.sequence())
          || feed.stops().names(call.stopId()).stream().anyMatch(logged)
          || (timingPoints && call.time().marked() && row > 0 && row < stops.size() - 1)) {
        stays.add(new ArrayList<>(List.of(call)));
      }
    }
    List<ScheduledTime> times =
        stays.stream()
            .map(
                stay ->
                    stay.stream()
                        .map(ScheduledCall::time)
                        .reduce(ScheduledTime.NONE, ScheduledTime::through))
            .toList();
    int start = times.isEmpty() || !times.get(0).timed() ? 0 : times.get(0).arrival();

    return new Calls(
        stays.stream().map(stay -> stay.get(0).stopId()).toList(),
        start,
        times.stream().map(time -> time.later(-start)).toList(),
        stays.stream().map(stay -> stay.get(0).sequence()).toList(),
        stays.stream()
            .filter(stay -> stay.size() > 1)
            .flatMap(List::stream)
            .map(row -> new ScheduledCall(row.stopId(), row.sequence(), row.time().later(-start)))
            .toList());
  }
}
