package io.linkcov.service;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.trips.align.Screening;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;

/** Finds the routes that should have run on a date, and have under half of their usual trips. */
public final class MissingRoutes {
  /** Without a feed, a route with fewer trips a day may be a school's, and rest in the holidays. */
  private static final int FEWEST_TRIPS = 12;

  /** Without a feed, one earlier date does not show that a route runs on all of its type. */
  private static final int FEWEST_DATES = 2;

  /**
   * One route on one date, both ways.
   *
   * @param scheduled its trips in the GTFS feed, or -1 without one
   */
  public record Day(String dayType, int scheduled, int seen) {
    public Day plus(Day other) {
      return new Day(
          dayType,
          Math.min(scheduled, other.scheduled) < 0 ? -1 : scheduled + other.scheduled,
          seen + other.seen);
    }
  }

  private MissingRoutes() {}

  /**
   * The trips that a route should have had, if it has just gone missing. Takes its dates that have
   * any log.
   */
  public static OptionalDouble usualIfMissing(NavigableMap<LocalDate, Day> days, LocalDate date) {
    double usual = days.containsKey(date) ? usual(days, date) : 0;
    if (!missing(days, date, usual)) {
      return OptionalDouble.empty();
    }
    // It is told once, and not each night for a route that has ended.
    boolean known =
        days.headMap(date, false).descendingKeySet().stream()
            .filter(earlier -> usual(days, earlier) > 0)
            .limit(1)
            .anyMatch(earlier -> missing(days, earlier, usual(days, earlier)));
    // Some routes rest on one weekday.
    Day lastWeek = days.get(date.minusWeeks(1));
    boolean weekly =
        Objects.requireNonNull(days.get(date)).scheduled < 0
            && lastWeek != null
            && 2 * lastWeek.seen < usual;
    return known || weekly ? OptionalDouble.empty() : OptionalDouble.of(usual);
  }

  private static boolean missing(Map<LocalDate, Day> days, LocalDate date, double usual) {
    return usual > 0 && 2 * Objects.requireNonNull(days.get(date)).seen < usual;
  }

  /**
   * It is 0 where the route need not run. With a feed, it is the usual share of that date's
   * scheduled trips.
   */
  private static double usual(NavigableMap<LocalDate, Day> days, LocalDate date) {
    Day own = Objects.requireNonNull(days.get(date));
    Collection<Day> earlier = days.headMap(date, false).values();
    if (own.scheduled >= 0) {
      double[] shares =
          earlier.stream()
              .filter(day -> day.scheduled > 0)
              .mapToDouble(day -> Math.min(1, day.seen / (double) day.scheduled))
              .toArray();
      double trips = shares.length == 0 ? 0 : own.scheduled * RobustSpread.median(shares);
      return trips < Screening.FEWEST_TRIPS ? 0 : trips;
    }
    double[] alike =
        earlier.stream()
            .filter(day -> day.dayType.equals(own.dayType))
            .mapToDouble(Day::seen)
            .toArray();
    return alike.length < FEWEST_DATES || RobustSpread.median(alike) < FEWEST_TRIPS
        ? 0
        : RobustSpread.median(alike);
  }
}
