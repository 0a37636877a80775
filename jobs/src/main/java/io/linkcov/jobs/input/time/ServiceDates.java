package io.linkcov.jobs.input.time;

import io.linkcov.jobs.platform.settings.LogSettings;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * The rule that a service date written as an instant in UTC is the local midnight that starts it.
 */
public final class ServiceDates {
  private static final long HALF_DAY = Duration.ofHours(12).toMillis();

  /** Every zone's offset is a multiple of this. */
  private static final long QUARTER_HOUR = Duration.ofMinutes(15).toMillis();

  private ServiceDates() {}

  public static @Nullable LocalDate of(TimeText text, LogSettings settings) {
    LocalDate date = text.date();
    Integer offset = text.offset();
    boolean utc = offset == null ? settings.inUtc() : offset == 0;
    if (date == null || !utc || text.millis() <= 0) {
      return date;
    }
    ZoneId zone = settings.zone();
    if (zone == null) {
      return text.millis() > HALF_DAY && text.millis() % QUARTER_HOUR == 0
          ? date.plusDays(1)
          : date;
    }
    ZonedDateTime start =
        date.atStartOfDay(ZoneOffset.UTC)
            .plus(text.millis(), ChronoUnit.MILLIS)
            .withZoneSameInstant(zone);
    // Noon less 12 hours is 23:00 of the day before, where the clocks go forward.
    ZonedDateTime noon = start.plusHours(12);
    return (noon.toLocalTime().equals(LocalTime.NOON) ? noon : start).toLocalDate();
  }
}
