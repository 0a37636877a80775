package io.linkcov.jobs.input.time;

import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.feed.ServiceDay;
import io.linkcov.records.visit.Visit;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A time of a log, placed on the time line.
 *
 * @param offset local time less UTC, in seconds
 */
public record Moment(long millis, int offset, Visit.Doubt doubt) {
  /** Outside these years a date is a placeholder or a broken clock. */
  public static final int FIRST_YEAR = 1990;

  public static final int LAST_YEAR = 2100;

  /** Databases and spreadsheets put a clock time on one of these days. */
  private static final List<LocalDate> DAY_ZERO =
      List.of(LocalDate.of(1899, 12, 30), LocalDate.of(1900, 1, 1));

  public static boolean plausible(LocalDate date) {
    return date.getYear() >= FIRST_YEAR && date.getYear() <= LAST_YEAR;
  }

  /** Whether it is a day that only carries a clock time. */
  public static boolean dummy(LocalDate date) {
    return daysAfterZero(date) >= 0;
  }

  /**
   * Places a time by its own offset, else in the zone, else on a clock that never changes.
   *
   * @param gtfsClock whether a clock time counts from noon less 12 hours, which no change of the
   *     clocks interrupts
   * @throws DateTimeException with the reason why it cannot be placed
   */
  public static Moment of(
      TimeText text, @Nullable LocalDate serviceDate, LogSettings settings, boolean gtfsClock) {
    if (text.millis() < 0) {
      throw new DateTimeException("has no time of day");
    }
    LocalDate date = text.date();
    int daysOn = date == null ? 0 : daysAfterZero(date);
    boolean clockOnly = date == null || daysOn >= 0;
    if (date == null || daysOn >= 0) {
      if (serviceDate == null) {
        throw new DateTimeException("has no date, and the row has no service date");
      }
      date = serviceDate.plusDays(daysOn);
    }
    if (!plausible(date)
        || (serviceDate != null && Math.abs(date.toEpochDay() - serviceDate.toEpochDay()) > 2)) {
      throw new DateTimeException(
          plausible(date) ? "is days away from the service date" : "has an impossible year");
    }
    LocalDateTime local = date.atStartOfDay().plus(text.millis(), ChronoUnit.MILLIS);
    Visit.Doubt doubt =
        clockOnly && local.toLocalDate().equals(serviceDate)
            ? Visit.Doubt.NEXT_DAY
            : Visit.Doubt.NONE;
    // An export that puts its clock times on a dummy date adds a Z out of habit.
    boolean habit = text.date() != null && clockOnly && Objects.equals(text.offset(), 0);
    Integer given = habit ? null : text.offset();
    ZoneId zone = settings.zone();
    if (zone == null || given != null || settings.inUtc()) {
      int offset = given == null ? 0 : given;
      Instant instant = local.toInstant(ZoneOffset.ofTotalSeconds(offset));
      if (zone != null && doubt == Visit.Doubt.NEXT_DAY) {
        // The service date is a local one, on which this clock time may fall a day earlier or
        // later.
        instant =
            instant.plus(
                date.toEpochDay() - instant.atZone(zone).toLocalDate().toEpochDay(),
                ChronoUnit.DAYS);
      }
      return new Moment(
          instant.toEpochMilli(),
          zone == null ? offset : zone.getRules().getOffset(instant).getTotalSeconds(),
          doubt);
    }
    if (gtfsClock && text.date() == null) {
      ZonedDateTime counted = ServiceDay.origin(date, zone).plus(text.millis(), ChronoUnit.MILLIS);
      if (!counted.equals(local.atZone(zone))
          || zone.getRules().getValidOffsets(local).size() != 1) {
        return new Moment(
            counted.toInstant().toEpochMilli(),
            counted.getOffset().getTotalSeconds(),
            Visit.Doubt.NONE);
      }
    }
    if (doubt == Visit.Doubt.NEXT_DAY) {
      // Its day is still open, so it keeps its reading even in an hour that the clocks skip.
      ZoneOffset offset = zone.getRules().getOffset(local);
      return new Moment(local.toInstant(offset).toEpochMilli(), offset.getTotalSeconds(), doubt);
    }
    ZonedDateTime zoned = local.atZone(zone);
    return new Moment(
        zoned.toInstant().toEpochMilli(),
        zoned.getOffset().getTotalSeconds(),
        zone.getRules().getValidOffsets(local).size() > 1 ? Visit.Doubt.REPEATED_HOUR : doubt);
  }

  private static int daysAfterZero(LocalDate date) {
    for (LocalDate zero : DAY_ZERO) {
      if (date.equals(zero) || date.equals(zero.plusDays(1))) {
        return date.equals(zero) ? 0 : 1;
      }
    }
    return -1;
  }
}
