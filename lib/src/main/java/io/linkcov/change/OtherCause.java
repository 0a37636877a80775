package io.linkcov.change;

import io.linkcov.numeric.RobustSpread;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that differs between the sides on one route, and may itself change its times.
 *
 * @param detail the stops or the day type
 */
public record OtherCause(Kind kind, String route, String detail) implements Serializable {
  /** What differs. */
  public enum Kind {
    ONE_SIDE_ONLY,
    STOPS,
    TIMETABLE,
    TRIPS
  }

  /**
   * A stop is served where this share of the trips log it, and gone where it has a tenth of its
   * visits.
   */
  private static final double SERVED = 0.1;

  /** The share of the scheduled times, or of a day's trips, from which a difference is named. */
  private static final double MUCH = 0.2;

  /** Takes one route's trips. */
  static List<OtherCause> of(List<WindowTrips.Driven> before, List<WindowTrips.Driven> after) {
    if (before.isEmpty() || after.isEmpty()) {
      return Stream.concat(before.stream(), after.stream())
          .limit(1)
          .map(
              trip ->
                  new OtherCause(
                      Kind.ONE_SIDE_ONLY, routeOf(trip), before.isEmpty() ? "after" : "before"))
          .toList();
    }
    String route = routeOf(before.get(0));
    List<OtherCause> found = new ArrayList<>();
    stopsOnlyIn(before, after)
        .forEach(stop -> found.add(new OtherCause(Kind.STOPS, route, stop + " only before")));
    stopsOnlyIn(after, before)
        .forEach(stop -> found.add(new OtherCause(Kind.STOPS, route, stop + " only after")));
    Map<String, List<WindowTrips.Driven>> later = byDayType(after);
    byDayType(before)
        .forEach(
            (dayType, earlier) -> {
              List<WindowTrips.Driven> others = later.get(dayType);
              if (others == null) {
                return;
              }
              if (Math.min(newTimes(earlier, others), newTimes(others, earlier)) > MUCH) {
                found.add(new OtherCause(Kind.TIMETABLE, route, dayType));
              }
              double was = tripsADay(earlier);
              double is = tripsADay(others);
              if (Math.abs(is - was) > Math.max(2, MUCH * was)) {
                found.add(
                    new OtherCause(
                        Kind.TRIPS,
                        route,
                        String.format(Locale.ROOT, "%s, %.0f to %.0f", dayType, was, is)));
              }
            });
    return found;
  }

  private static String routeOf(WindowTrips.Driven trip) {
    return trip.course().pattern().id().routeId();
  }

  private static Map<String, List<WindowTrips.Driven>> byDayType(List<WindowTrips.Driven> trips) {
    return trips.stream()
        .collect(
            Collectors.groupingBy(WindowTrips.Driven::dayType, TreeMap::new, Collectors.toList()));
  }

  private static List<String> stopsOnlyIn(
      List<WindowTrips.Driven> one, List<WindowTrips.Driven> other) {
    Map<String, Double> elsewhere = served(other);
    return served(one).entrySet().stream()
        .filter(
            stop ->
                stop.getValue() > SERVED
                    && elsewhere.getOrDefault(stop.getKey(), 0.0) < stop.getValue() / 10)
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  /** Each stop's visits a trip. */
  private static Map<String, Double> served(List<WindowTrips.Driven> trips) {
    Map<String, Double> shares = new HashMap<>();
    trips.forEach(
        trip ->
            trip.course()
                .trip()
                .calls()
                .forEach(call -> shares.merge(call.stopId(), 1.0 / trips.size(), Double::sum)));
    return shares;
  }

  /**
   * The share of one side's scheduled times that the other never has. NaN where one has no
   * timetable.
   */
  private static double newTimes(List<WindowTrips.Driven> one, List<WindowTrips.Driven> other) {
    Set<Map.Entry<String, Integer>> known = scheduled(other).collect(Collectors.toSet());
    return scheduled(one)
        .mapToDouble(time -> known.contains(time) ? 0 : 1)
        .average()
        .orElse(Double.NaN);
  }

  private static Stream<Map.Entry<String, Integer>> scheduled(List<WindowTrips.Driven> trips) {
    return trips.stream()
        .map(trip -> trip.course().trip().schedule())
        .filter(schedule -> !schedule.byHeadway())
        .flatMap(schedule -> schedule.calls().stream())
        .filter(call -> call.time().timed())
        .map(call -> Map.entry(call.stopId(), call.time().departure()));
  }

  private static double tripsADay(List<WindowTrips.Driven> trips) {
    return RobustSpread.median(
        trips.stream()
            .collect(
                Collectors.groupingBy(
                    trip -> trip.course().trip().serviceDate(), Collectors.counting()))
            .values()
            .stream()
            .mapToDouble(count -> count)
            .toArray());
  }
}
