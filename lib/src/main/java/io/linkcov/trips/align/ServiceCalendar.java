package io.linkcov.trips.align;

import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;

/**
 * Day types and periods.
 *
 * @param periods each period's name by its start. It lasts until the next one starts, and the last
 *     runs past midnight.
 */
public record ServiceCalendar(
    NavigableMap<LocalTime, String> periods,
    Map<DayOfWeek, String> dayTypes,
    Set<LocalDate> holidays,
    String holidayType)
    implements Serializable {

  public String dayType(LocalDate serviceDate) {
    return holidays.contains(serviceDate)
        ? holidayType
        : Objects.requireNonNull(dayTypes.get(serviceDate.getDayOfWeek()));
  }

  public String period(LocalTime time) {
    Map.Entry<LocalTime, String> begun = periods.floorEntry(time);
    return (begun == null ? periods.lastEntry() : begun).getValue();
  }

  public FitKey key(PatternId pattern, LocalDate serviceDate, LocalDateTime start) {
    return new FitKey(pattern, dayType(serviceDate), period(start.toLocalTime()));
  }
}
