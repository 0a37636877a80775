package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternFinder;
import io.linkcov.trips.pattern.RouteSurvey;
import io.linkcov.trips.pattern.ScheduledOrders;
import io.linkcov.trips.pattern.StopDirectory;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * What one pass over the trips shows.
 *
 * @param tripsByDate all routes' trips of two stops or more
 * @param stops all that the trips served
 * @param showsService whether any trip has a timetable, or both times at a stop on its way
 */
record Survey(
    Network network,
    SortedMap<LocalDate, Long> tripsByDate,
    Set<String> stops,
    boolean showsService) {
  private static final class Part {

    final RouteSurvey stops;
    final Map<LocalDate, Long> trips = new HashMap<>();
    boolean showsService;

    Part(TripRules rules) {
      stops = new RouteSurvey(rules);
    }

    void add(Trip trip) {
      stops.add(trip);
      showsService =
          showsService
              || trip.schedule().match() != Schedule.Match.NO_TIMETABLE
              || trip.calls().stream()
                  .skip(1)
                  .anyMatch(call -> call.times().last() > call.times().first());
      if (trip.calls().size() > 1) {
        trips.merge(trip.serviceDate(), 1L, Long::sum);
      }
    }
  }

  private record Found(
      List<StopPattern> patterns,
      Map<LocalDate, Long> trips,
      Set<String> stops,
      boolean showsService)
      implements Serializable {}

  static Survey of(
      Cluster cluster,
      JavaRDD<RouteTrips> routes,
      Timetable timetable,
      StopDirectory directory,
      TripRules rules) {
    Broadcast<ScheduledOrders> scheduled =
        cluster.context().broadcast(new ScheduledOrders(timetable));
    List<Found> found =
        routes
            .flatMap(
                route -> {
                  Map<RouteDirection, Part> directions = new HashMap<>();
                  route.forEach(
                      trip ->
                          directions
                              .computeIfAbsent(trip.route(), any -> new Part(rules))
                              .add(trip));
                  return Lazily.map(
                      directions.entrySet().iterator(),
                      each ->
                          new Found(
                              PatternFinder.find(
                                  each.getKey(), each.getValue().stops, scheduled.value(), rules),
                              each.getValue().trips,
                              each.getValue().stops.stops(),
                              each.getValue().showsService));
                })
            .collect();
    SortedMap<LocalDate, Long> byDate = new TreeMap<>();
    found.forEach(
        route -> route.trips.forEach((date, count) -> byDate.merge(date, count, Long::sum)));
    return new Survey(
        Network.of(
            found.stream()
                .flatMap(route -> route.patterns.stream())
                .map(directory::named)
                .toList()),
        byDate,
        found.stream().flatMap(route -> route.stops.stream()).collect(Collectors.toSet()),
        found.stream().anyMatch(Found::showsService));
  }

  long trips() {
    return tripsByDate.values().stream().mapToLong(count -> count).sum();
  }
}
