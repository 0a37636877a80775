package io.linkcov.trips.pattern;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.visit.RouteDirection;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The stop orders and names of a timetable, without its trips: all that finding patterns needs. */
public final class ScheduledOrders implements Serializable {
  private static final long serialVersionUID = 1;

  /** A route direction's rarer scheduled orders are left for the logs to show. */
  private static final int MOST_ORDERS = 12;

  /** The feeds, with their trips left out. */
  private final Timetable versions;

  /** For each feed's name, the orders by the route's id and by its short name. */
  private final Map<String, Map<String, List<List<String>>>> orders = new HashMap<>();

  public ScheduledOrders(Timetable timetable) {
    versions =
        new Timetable(
            timetable.feeds().stream()
                .map(
                    feed ->
                        new Feed(
                            feed.name(), Map.of(), Map.of(), feed.stops(), feed.dates(), List.of()))
                .toList());
    timetable.feeds().forEach(feed -> orders.put(feed.name(), byRoute(feed)));
  }

  /** Both directions go together, since a log may label them in its own way. */
  private static Map<String, List<List<String>>> byRoute(Feed feed) {
    SortedMap<RouteDirection, Map<List<String>, Long>> counts = new TreeMap<>();
    Map<List<String>, List<String>> places = new HashMap<>();
    for (ScheduledTrip trip : feed.trips().values()) {
      List<String> order = places.computeIfAbsent(trip.stops(), stops -> places(feed, stops));
      counts.computeIfAbsent(trip.route(), route -> new HashMap<>()).merge(order, 1L, Long::sum);
    }
    Map<String, List<List<String>>> byRoute = new HashMap<>();
    counts.forEach(
        (route, trips) -> {
          List<List<String>> usual =
              trips.entrySet().stream()
                  .sorted(
                      Map.Entry.<List<String>, Long>comparingByValue()
                          .reversed()
                          .thenComparing(Map.Entry::getKey, Variant.BY_STOPS))
                  .limit(MOST_ORDERS)
                  .map(Map.Entry::getKey)
                  .toList();
          Stream.of(
                  route.routeId(), feed.shortNames().getOrDefault(route.routeId(), route.routeId()))
              .distinct()
              .forEach(name -> byRoute.computeIfAbsent(name, n -> new ArrayList<>()).addAll(usual));
        });
    return byRoute;
  }

  /** A bus that sets down at one bay and picks up at the next has made one call. */
  private static List<String> places(Feed feed, List<String> stops) {
    return StopOrder.withoutRepeats(stops.stream().map(feed.stops()::place).toList());
  }

  /** A route's orders in each version that is in force on one of the dates, the newest first. */
  List<List<String>> of(String routeId, SortedSet<LocalDate> dates) {
    return dates.stream()
        .sorted(Comparator.reverseOrder())
        .flatMap(
            date ->
                versions.on(date).stream()
                    .map(Feed::name)
                    .filter(feed -> !in(feed, routeId).isEmpty())
                    .limit(1))
        .distinct()
        .flatMap(feed -> in(feed, routeId).stream())
        .toList();
  }

  private List<List<String>> in(String feed, String routeId) {
    return orders.getOrDefault(feed, Map.of()).getOrDefault(routeId, List.of());
  }

  /** A stop's name on a date, or else in any version, or else nothing. */
  String name(String stop, LocalDate date) {
    return Stream.concat(versions.on(date).stream(), versions.feeds().stream())
        .map(feed -> feed.stops().get(stop).name())
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("");
  }
}
