package io.linkcov.trips.match;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.trips.align.ServiceCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the dates on which a feed runs the service of another type of day, as on a holiday. Trips
 * are compared by their stops and times, since a holiday may have a service of its own that copies
 * Sunday's.
 */
public final class OtherDaysService {
  /** How many days before and after a date show what its type usually runs. */
  private static final int REACH = 28;

  /** Days with more than this share of their trips in common run the same service. */
  private static final double SAME = 0.5;

  /** Two types of day whose shares differ by less than this cannot be told apart. */
  private static final double MARGIN = 0.25;

  private final FeedRoutes feeds;
  private final ServiceCalendar calendar;
  private final String route;

  /** Each date's place among the distinct sets of trips. */
  private final Map<LocalDate, Integer> places = new HashMap<>();

  private final List<Set<Long>> services = new ArrayList<>();
  private final Map<List<Integer>, Double> shares = new HashMap<>();
  private final IdentityHashMap<List<?>, Integer> hashes = new IdentityHashMap<>();

  private OtherDaysService(FeedRoutes feeds, ServiceCalendar calendar, String route) {
    this.feeds = feeds;
    this.calendar = calendar;
    this.route = route;
  }

  /**
   * Each route's dates whose type the feed changes. A route that runs alike on both types of day
   * follows most of the other routes, since it drives in their traffic.
   */
  public static Map<String, Map<LocalDate, String>> of(
      FeedRoutes feeds, ServiceCalendar calendar, Set<String> routes, Set<LocalDate> dates) {
    Map<String, Map<LocalDate, String>> changed = new HashMap<>();
    if (feeds.timetable().feeds().isEmpty()) {
      return changed;
    }
    Map<LocalDate, Map<String, String>> verdicts = new HashMap<>();
    for (String route : routes) {
      OtherDaysService days = new OtherDaysService(feeds, calendar, route);
      dates.stream()
          .filter(date -> !calendar.holidays().contains(date))
          .forEach(
              date ->
                  days.typeOf(date)
                      .ifPresent(
                          type ->
                              verdicts
                                  .computeIfAbsent(date, any -> new HashMap<>())
                                  .put(route, type)));
    }
    verdicts.forEach(
        (date, byRoute) -> {
          String usual = calendar.dayType(date);
          String ofMost =
              Set.copyOf(byRoute.values()).stream()
                  .filter(
                      type -> 2 * Collections.frequency(byRoute.values(), type) > byRoute.size())
                  .findAny()
                  .orElse(usual);
          for (String route : routes) {
            String type = byRoute.getOrDefault(route, ofMost);
            if (!type.equals(usual)) {
              changed.computeIfAbsent(route, any -> new HashMap<>()).put(date, type);
            }
          }
        });
    return changed;
  }

  /** Nothing where the route's trips cannot tell. */
  private Optional<String> typeOf(LocalDate date) {
    if (!covered(date) || tripsOn(date).isEmpty()) {
      return Optional.empty();
    }
    String own = calendar.dayType(date);
    double asOwn = likeness(date, own);
    // Where Saturday and Sunday run alike, the holiday's type comes first.
    String best =
        Stream.concat(
                Stream.of(calendar.holidayType()), calendar.dayTypes().values().stream().sorted())
            .filter(type -> !type.equals(own))
            .reduce((one, other) -> likeness(date, other) > likeness(date, one) ? other : one)
            .orElse(own);
    double asOther = likeness(date, best);
    if (asOther > SAME && asOther > asOwn + MARGIN) {
      return Optional.of(best);
    }
    return asOwn > likeness(date, calendar.holidayType()) + MARGIN
        ? Optional.of(own)
        : Optional.empty();
  }

  /** The timetable may change, so the days before and the days after are asked apart. */
  private double likeness(LocalDate date, String type) {
    return IntStream.of(-1, 1)
        .mapToObj(
            side ->
                IntStream.rangeClosed(1, REACH)
                    .mapToObj(days -> date.plusDays((long) side * days))
                    .filter(other -> covered(other) && calendar.dayType(other).equals(type))
                    .mapToDouble(other -> share(place(date), place(other)))
                    .toArray())
        .filter(side -> side.length > 0)
        .mapToDouble(RobustSpread::median)
        .max()
        .orElse(type.equals(calendar.dayType(date)) ? 1 : 0);
  }

  private Set<Long> tripsOn(LocalDate date) {
    int place = place(date);
    return services.get(place);
  }

  private boolean covered(LocalDate date) {
    return feeds.timetable().feeds().stream().anyMatch(feed -> feed.dates().covers(date));
  }

  /** Jaccard's index. */
  private double share(int one, int other) {
    return shares.computeIfAbsent(
        List.of(one, other),
        any -> {
          long both = services.get(one).stream().filter(services.get(other)::contains).count();
          return both / (double) (services.get(one).size() + services.get(other).size() - both);
        });
  }

  private int place(LocalDate date) {
    return places.computeIfAbsent(
        date,
        any -> {
          Set<Long> trips = new HashSet<>();
          for (FeedVariant variant : feeds.on(date, route)) {
            variant
                .running(date)
                .map(variant::times)
                .forEach(
                    times ->
                        times
                            .starts()
                            .forEach(
                                start ->
                                    trips.add(
                                        (31L * hash(variant.stops()) + hash(times.calls()))
                                                * 1_000_003
                                            + start)));
          }
          if (!services.contains(trips)) {
            services.add(trips);
          }
          return services.indexOf(trips);
        });
  }

  /** Trips share their lists, so each is hashed once. */
  private int hash(List<?> shared) {
    return hashes.computeIfAbsent(shared, List::hashCode);
  }
}
