package io.linkcov.records.feed;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;

/**
 * The service dates that a feed covers, inclusive, and those on which each of its services runs.
 *
 * @param services by their ids
 */
public record FeedDates(LocalDate first, LocalDate last, Map<String, Service> services)
    implements Serializable {
  /** Those of a feed without a calendar, which covers any date. */
  public static final FeedDates ANY = new FeedDates(LocalDate.MIN, LocalDate.MAX, Map.of());

  /**
   * The days on which some trips run.
   *
   * @param weekdays a bit for each, from Monday as the lowest
   * @param exceptions whether it runs, on dates that override the rest
   */
  public record Service(
      LocalDate first, LocalDate last, int weekdays, Map<LocalDate, Boolean> exceptions)
      implements Serializable {
    boolean runsOn(LocalDate date) {
      return exceptions.getOrDefault(
          date,
          !date.isBefore(first)
              && !date.isAfter(last)
              && ((weekdays >> (date.getDayOfWeek().getValue() - 1)) & 1) == 1);
    }
  }

  public boolean dated() {
    return !first.equals(LocalDate.MIN);
  }

  public boolean covers(LocalDate date) {
    return daysFrom(date) == 0;
  }

  /** How far a date lies outside these. */
  public long daysFrom(LocalDate date) {
    return Math.max(
        0, Math.max(first.toEpochDay() - date.toEpochDay(), date.toEpochDay() - last.toEpochDay()));
  }

  /**
   * Whether a service runs on a date, or on that weekday of the nearest week that the feed covers.
   */
  public boolean wouldRun(String service, LocalDate date) {
    Service days = services.get(service);
    if (days == null || covers(date)) {
      return services.isEmpty() || runs(service, date);
    }
    long weeks = (daysFrom(date) + 6) / 7;
    LocalDate covered = date.isAfter(last) ? date.minusWeeks(weeks) : date.plusWeeks(weeks);
    // A holiday in that week does not come again.
    return (days.weekdays == 0 ? days : new Service(days.first, days.last, days.weekdays, Map.of()))
        .runsOn(covered);
  }

  public boolean runs(String service, LocalDate date) {
    Service days = services.get(service);
    return days != null && days.runsOn(date);
  }

  /** The first date on which a service could run. */
  public LocalDate since(String service) {
    Service days = services.get(service);
    return days == null || days.first.isBefore(first) ? first : days.first;
  }
}
