package io.linkcov.gps.way;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Shapes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The ways of a feed's trips. Each is worked out when it is first asked for, and then shared. */
public final class Ways {
  /** A way, with one trip that takes it. */
  public record Choice(Feed feed, ScheduledTrip trip, Way way) {}

  private record Key(List<String> stops, String shape) {}

  /** A route's rarer ways than these add time, and few trips. */
  private static final int MOST_OF_A_ROUTE = 12;

  private final Feed feed;
  private final Shapes shapes;
  private final Map<Key, Optional<Way>> built = new ConcurrentHashMap<>();
  private final Map<String, List<Choice>> byRoute = new ConcurrentHashMap<>();

  public Ways(Feed feed, Shapes shapes) {
    this.feed = feed;
    this.shapes = shapes;
  }

  /** Nothing where the feed lacks the trip, or the places of its stops. */
  public Optional<Choice> ofTrip(String id) {
    return feed.trip(id)
        .flatMap(
            trip ->
                built
                    .computeIfAbsent(
                        new Key(trip.stops(), shapes.idOf(id)),
                        key -> Way.of(key.stops, feed.stops(), shapes.line(key.shape)))
                    .map(way -> new Choice(feed, trip, way)));
  }

  /** Takes a route's id or short name. The way with the most trips comes first. */
  public List<Choice> ofRoute(String route) {
    return byRoute.computeIfAbsent(route, this::commonest);
  }

  private List<Choice> commonest(String route) {
    boolean byId =
        feed.trips().values().stream().anyMatch(trip -> trip.route().routeId().equals(route));
    Map<Key, List<String>> trips = new LinkedHashMap<>();
    feed.trips().entrySet().stream()
        .filter(
            trip ->
                route.equals(
                    byId
                        ? trip.getValue().route().routeId()
                        : feed.shortNames().get(trip.getValue().route().routeId())))
        .sorted(Map.Entry.comparingByKey())
        .forEach(
            trip ->
                trips
                    .computeIfAbsent(
                        new Key(trip.getValue().stops(), shapes.idOf(trip.getKey())),
                        key -> new ArrayList<>())
                    .add(trip.getKey()));
    return trips.values().stream()
        .sorted(Comparator.comparingInt(ids -> -ids.size()))
        .flatMap(ids -> ofTrip(ids.get(0)).stream())
        .limit(MOST_OF_A_ROUTE)
        .toList();
  }
}
