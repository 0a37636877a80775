package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Lazily;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.ExcludedDates;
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
 * @param lastStarts when each date's last trip started, in seconds after its midnight
 */
public record Survey(
    Network network,
    SortedMap<LocalDate, Long> tripsByDate,
    Set<String> stops,
    SortedMap<LocalDate, Double> lastStarts) {
  private static final class Part {

    final RouteSurvey stops;
    final Map<LocalDate, Long> trips = new HashMap<>();
    final SortedMap<LocalDate, Double> lastStarts = new TreeMap<>();

    Part(TripRules rules) {
      stops = new RouteSurvey(rules);
    }

    void add(Trip trip) {
      stops.add(trip);
      lastStarts.merge(trip.serviceDate(), trip.second(trip.start()), Math::max);
      if (trip.calls().size() > 1) {
        trips.merge(trip.serviceDate(), 1L, Long::sum);
      }
    }
  }

  private record Found(
      List<StopPattern> patterns,
      Map<LocalDate, Long> trips,
      Set<String> stops,
      SortedMap<LocalDate, Double> lastStarts)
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
                              each.getValue().lastStarts));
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
        found.stream()
            .flatMap(route -> route.lastStarts.entrySet().stream())
            .collect(
                Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Math::max, TreeMap::new)));
  }

  long trips() {
    return tripsByDate.values().stream().mapToLong(count -> count).sum();
  }

  /**
   * The trips of each date with any, and of the dates in a gap of under a month, as a season's
   * break is not.
   */
  SortedMap<LocalDate, Long> allDates(ExcludedDates excluded) {
    SortedMap<LocalDate, Long> all = new TreeMap<>();
    for (LocalDate date : lastStarts.keySet()) {
      LocalDate from =
          all.isEmpty() || all.lastKey().plusMonths(1).isBefore(date)
              ? date
              : all.lastKey().plusDays(1);
      from.datesUntil(date.plusDays(1))
          .forEach(day -> all.put(day, tripsByDate.getOrDefault(day, 0L)));
    }
    all.keySet().removeIf(excluded::contains);
    return all;
  }
}
