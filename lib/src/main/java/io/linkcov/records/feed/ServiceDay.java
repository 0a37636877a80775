package io.linkcov.records.feed;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;

/** The rule that turns a GTFS time into an instant. */
public final class ServiceDay {
  private ServiceDay() {}

  /**
   * What a date's times count from: noon less twelve hours, which is midnight unless the clocks
   * change.
   */
  public static ZonedDateTime origin(LocalDate date, ZoneId zone) {
    return date.atTime(LocalTime.NOON).atZone(zone).minusHours(12);
  }
}
