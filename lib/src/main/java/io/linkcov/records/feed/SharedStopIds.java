package io.linkcov.records.feed;

import io.linkcov.records.visit.Place;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Two towns may number their stops alike. Positions take their stops from the feeds, and would lay
 * both towns' trips on one pattern. So such a stop gets its place added to its id, as in {@code
 * 12@48.46,9.20}, which does not depend on the feeds' paths or their order.
 */
public final class SharedStopIds {
  /** In metres. No new version of a feed moves a stop so far. */
  private static final double ELSEWHERE = 2000;

  private static final Comparator<Place> SOUTH_FIRST =
      Comparator.comparingDouble(Place::latitude).thenComparingDouble(Place::longitude);

  private SharedStopIds() {}

  public static List<Feed> keptApart(List<Feed> feeds) {
    Set<String> clashing = new HashSet<>();
    for (int i = 0; i < feeds.size(); i++) {
      for (Feed other : feeds.subList(0, i)) {
        clashing.addAll(clashing(feeds.get(i).stops(), other.stops()));
      }
    }
    return clashing.isEmpty()
        ? feeds
        : feeds.stream().map(feed -> renamed(feed, clashing, feeds)).toList();
  }

  /** None unless most shared ids lie elsewhere: a few are the slips of one feed's versions. */
  private static List<String> clashing(Stops a, Stops b) {
    List<String> shared =
        a.byId().keySet().stream()
            .filter(id -> a.get(id).place() != null && b.get(id).place() != null)
            .toList();
    List<String> apart =
        shared.stream().filter(id -> !near(a.get(id).place(), b.get(id).place())).toList();
    return 2 * apart.size() > shared.size() ? apart : List.of();
  }

  private static boolean near(@Nullable Place a, @Nullable Place b) {
    return a != null && b != null && a.metresTo(b) <= ELSEWHERE;
  }

  private static Feed renamed(Feed feed, Set<String> clashing, List<Feed> all) {
    Map<String, String> ids = new HashMap<>();
    for (String id : clashing) {
      Place own = feed.stops().get(id).place();
      all.stream()
          .flatMap(version -> Stream.ofNullable(version.stops().get(id).place()))
          .filter(place -> near(place, own))
          .min(SOUTH_FIRST)
          .ifPresent(
              place ->
                  ids.put(
                      id,
                      String.format(
                          Locale.ROOT, "%s@%.2f,%.2f", id, place.latitude(), place.longitude())));
    }
    UnaryOperator<String> called = id -> ids.getOrDefault(id, id);
    Map<String, Stops.Stop> stops = new HashMap<>();
    feed.stops()
        .byId()
        .forEach(
            (id, stop) ->
                stops.put(
                    called.apply(id),
                    new Stops.Stop(
                        stop.name(), stop.code(), called.apply(stop.station()), stop.place())));
    Map<List<String>, List<String>> orders = new HashMap<>();
    Map<String, ScheduledTrip> trips = new HashMap<>(feed.trips());
    trips.replaceAll(
        (id, trip) ->
            new ScheduledTrip(
                trip.route(),
                trip.service(),
                orders.computeIfAbsent(
                    trip.stops(), order -> order.stream().map(called).toList())));
    return new Feed(
        feed.name(),
        trips,
        feed.shortNames(),
        new Stops(stops),
        feed.dates(),
        feed.notices(),
        feed.times());
  }
}
