package io.linkcov.pattern;

import io.linkcov.visit.RouteDirection;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a GTFS feed adds to the logs.
 *
 * @param routes each trip id's route and direction
 * @param orders each route direction's scheduled stop orders, the most frequent first
 * @param names each stop id's name
 */
public record Timetable(
    Map<String, RouteDirection> routes,
    Map<RouteDirection, List<List<String>>> orders,
    Map<String, String> names)
    implements Serializable {
  public static final Timetable NONE = new Timetable(Map.of(), Map.of(), Map.of());

  /** The scheduled orders of both directions, since a log may label them in its own way. */
  List<List<String>> ordersOf(String routeId) {
    return orders.entrySet().stream()
        .filter(entry -> entry.getKey().routeId().equals(routeId))
        .sorted(Map.Entry.comparingByKey())
        .flatMap(entry -> entry.getValue().stream())
        .toList();
  }
}
