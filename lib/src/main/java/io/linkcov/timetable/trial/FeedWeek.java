package io.linkcov.timetable.trial;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.timetable.history.DayTypeNames;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ordinary week of a feed that is in force on some date: a date for each weekday, holidays
 * aside.
 *
 * @param calendar with the dates on which the feed runs another day's service
 */
public record FeedWeek(FeedRoutes feeds, ServiceCalendar calendar, LocalDate end)
    implements Serializable {
  /** How many weeks to look for a weekday that is no holiday. */
  private static final int WEEKS = 4;

  public static FeedWeek of(
      Timetable timetable, ServiceCalendar calendar, Set<String> routes, LocalDate end) {
    FeedRoutes feeds = new FeedRoutes(timetable);
    Set<LocalDate> dates =
        end.minusWeeks(WEEKS)
            .datesUntil(end.plusWeeks(WEEKS).plusDays(1))
            .collect(Collectors.toSet());
    return new FeedWeek(
        feeds, calendar.withRouteDays(OtherDaysService.of(feeds, calendar, routes, dates)), end);
  }

  /**
   * The end of the first week in which all of a feed's weekly services have begun, unless a date is
   * later.
   */
  public static LocalDate latest(Feed feed, LocalDate date) {
    return Stream.concat(
            Stream.of(date),
            feed.dates().services().values().stream()
                .filter(service -> service.weekdays() != 0)
                .map(service -> service.first().plusDays(6)))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** A change on a Wednesday is in force for the Monday that has not yet come. */
  public List<LocalDate> dates(String route) {
    PatternId any = new PatternId(route, "", 0);
    Predicate<LocalDate> ordinary =
        date -> calendar.dayType(any, date).equals(calendar.dayTypes().get(date.getDayOfWeek()));
    List<LocalDate> dates = new ArrayList<>();
    for (LocalDate day : end.minusDays(6).datesUntil(end.plusDays(1)).toList()) {
      LocalDate last =
          Stream.iterate(day, date -> date.minusWeeks(1))
              .limit(WEEKS)
              .filter(ordinary)
              .findFirst()
              .orElse(day);
      LocalDate next =
          Stream.iterate(day.plusWeeks(1), date -> date.plusWeeks(1))
              .limit(WEEKS)
              .filter(ordinary)
              .findFirst()
              .orElse(day);
      LocalDate since =
          feeds.on(next, route).stream()
              .flatMap(
                  variant ->
                      variant
                          .running(next)
                          .map(id -> variant.feed().dates().since(variant.service(id))))
              .max(Comparator.naturalOrder())
              .orElse(LocalDate.MAX);
      dates.add(since.isAfter(last) && !since.isAfter(end) ? next : last);
    }
    return dates;
  }

  /** Takes the day types that the run has for the pattern. */
  public List<ServiceTrip> trips(Network network, StopPattern pattern, Set<String> dayTypes) {
    FeedOnPattern feed = new FeedOnPattern(feeds, network, pattern);
    Map<ServiceTrip, Set<DayOfWeek>> days = new LinkedHashMap<>();
    for (LocalDate date : dates(pattern.id().routeId())) {
      String usual = Objects.requireNonNull(calendar.dayTypes().get(date.getDayOfWeek()));
      String type = DayTypeNames.weeklyFor(date, usual, dayTypes).orElse(usual);
      feed.variants(date)
          .forEach(
              variant -> {
                List<Integer> calls =
                    Arrays.stream(pattern.order().match(feed.along(variant).order().stops()))
                        .boxed()
                        .toList();
                variant
                    .running(date)
                    .flatMap(id -> feed.departures(variant, id).stream())
                    .forEach(
                        trip ->
                            days.computeIfAbsent(
                                    new ServiceTrip(
                                        type,
                                        trip,
                                        Set.of(),
                                        followed(calls),
                                        calls,
                                        beyond(trip, variant.times(trip.id()))),
                                    any -> EnumSet.noneOf(DayOfWeek.class))
                                .add(date.getDayOfWeek()));
              });
    }
    return days.entrySet().stream()
        .map(each -> each.getKey().on(each.getValue()))
        .sorted(ServiceTrip.ORDER)
        .toList();
  }

  private static int beyond(TimetabledTrip trip, TripTimes times) {
    return trip.start() + times.seconds() - trip.end();
  }

  /**
   * The week's trips that lie along no pattern, as "trip T of route R". Takes the routes to look
   * at, or none for all.
   */
  public List<String> unplaced(Network network, Set<String> routes) {
    Feed feed = feeds.timetable().feeds().get(0);
    Set<String> placed = new HashSet<>();
    for (StopPattern pattern : network.patterns()) {
      FeedOnPattern along = new FeedOnPattern(feeds, network, pattern);
      for (LocalDate date : dates(pattern.id().routeId())) {
        along.variants(date).forEach(variant -> variant.running(date).forEach(placed::add));
      }
    }
    Map<String, List<LocalDate>> weeks = new HashMap<>();
    return feed.trips().entrySet().stream()
        .filter(
            trip -> {
              String route = trip.getValue().route().routeId();
              return !placed.contains(trip.getKey())
                  && (routes.isEmpty()
                      || routes.contains(route)
                      || routes.contains(feed.shortNames().getOrDefault(route, route)))
                  && weeks.computeIfAbsent(route, this::dates).stream()
                      .anyMatch(date -> feed.dates().wouldRun(trip.getValue().service(), date));
            })
        .map(trip -> trip.getKey() + " of route " + trip.getValue().route().routeId())
        .sorted()
        .toList();
  }

  /**
   * A stop that the pattern lacks ends what is known. But a pattern from a log of timing points
   * lacks most stops, and its times include them.
   */
  private static int followed(List<Integer> calls) {
    boolean sparse = 2 * Collections.frequency(calls, StopOrder.OFF) >= calls.size();
    return calls.stream()
        .dropWhile(stop -> stop == StopOrder.OFF)
        .takeWhile(stop -> sparse || stop != StopOrder.OFF)
        .mapToInt(stop -> stop)
        .max()
        .orElse(0);
  }
}
