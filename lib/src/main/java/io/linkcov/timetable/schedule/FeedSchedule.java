package io.linkcov.timetable.schedule;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays a feed's trips along the patterns that the logs show, by their stops. No trip id has to
 * match.
 */
public final class FeedSchedule {
  /** A scheduled trip with fewer of its stops on a pattern runs somewhere else. */
  private static final double LEAST_FIT = 0.7;

  /** Each of a scheduled trip's stops, by its place in a pattern. */
  private record Laid(StopPattern pattern, int[] positions) {
    long matched() {
      return Arrays.stream(positions).filter(position -> position != StopOrder.OFF).count();
    }

    /** The stops that only one of the two has. */
    long misfit() {
      return positions.length + pattern.order().size() - 2 * matched();
    }
  }

  private FeedSchedule() {}

  /** Over the given service dates. On each, a route takes the newest version that has it. */
  public static Allowances of(
      Timetable timetable, Network network, ServiceCalendar calendar, Set<LocalDate> dates) {
    Map<String, List<StopPattern>> byRoute =
        network.patterns().stream()
            .collect(Collectors.groupingBy(pattern -> pattern.id().routeId()));
    Map<String, Set<String>> routesByFeed = new HashMap<>();
    timetable
        .feeds()
        .forEach(
            feed ->
                routesByFeed.put(
                    feed.name(),
                    feed.trips().values().stream()
                        .map(trip -> trip.route().routeId())
                        .collect(Collectors.toSet())));
    Allowances allowances = new Allowances();
    for (Feed feed : timetable.feeds()) {
      Map<ScheduledTrip, Optional<Laid>> laid = new HashMap<>();
      Map<List<String>, Map<String, Long>> runs = new HashMap<>();
      feed.times()
          .forEach(
              (id, times) ->
                  feed.trip(id)
                      .ifPresent(
                          trip -> {
                            String route = trip.route().routeId();
                            Map<String, Long> byDayType =
                                runs.computeIfAbsent(
                                    List.of(route, trip.service()),
                                    same ->
                                        dates.stream()
                                            .filter(
                                                date ->
                                                    feed.dates().services().isEmpty()
                                                        || feed.dates().runs(trip.service(), date))
                                            .filter(
                                                date ->
                                                    timetable.on(date).stream()
                                                        .map(Feed::name)
                                                        .filter(
                                                            name ->
                                                                routesByFeed
                                                                    .getOrDefault(name, Set.of())
                                                                    .contains(route))
                                                        .findFirst()
                                                        .equals(Optional.of(feed.name())))
                                            .collect(
                                                Collectors.groupingBy(
                                                    calendar::dayType, Collectors.counting())));
                            List<StopPattern> patterns =
                                byRoute.getOrDefault(
                                    route,
                                    byRoute.getOrDefault(
                                        feed.shortNames().getOrDefault(route, route), List.of()));
                            laid.computeIfAbsent(trip, same -> lay(feed.stops(), trip, patterns))
                                .ifPresent(along -> add(along, times, byDayType, allowances));
                          }));
    }
    return allowances;
  }

  /** A log may call stops by their ids, codes or names. */
  private static Optional<Laid> lay(Stops stops, ScheduledTrip trip, List<StopPattern> patterns) {
    return Stream.<UnaryOperator<String>>of(
            stops::place, id -> stops.get(id).code(), id -> stops.get(id).name())
        .map(called -> trip.stops().stream().map(called).toList())
        .flatMap(
            served ->
                patterns.stream().map(pattern -> new Laid(pattern, pattern.order().match(served))))
        .filter(laid -> laid.matched() >= LEAST_FIT * laid.positions.length)
        .min(Comparator.comparingLong(Laid::misfit));
  }

  private static void add(
      Laid laid, TripTimes times, Map<String, Long> runs, Allowances allowances) {
    for (int start : times.starts()) {
      @Nullable ScheduledTime[] calls = new ScheduledTime[laid.pattern.links() + 1];
      for (int i = 0; i < laid.positions.length; i++) {
        if (laid.positions[i] != StopOrder.OFF) {
          calls[laid.positions[i]] = times.calls().get(i).later(start);
        }
      }
      runs.forEach(
          (dayType, dates) -> allowances.add(laid.pattern, dayType, calls, dates.intValue()));
    }
  }
}
