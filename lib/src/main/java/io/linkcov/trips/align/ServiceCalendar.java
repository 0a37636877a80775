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
 * @param ofRoutes the dates on which a route runs another day's service
 * @param ofPatterns the dates that a pattern keeps apart from the others of their type
 */
public record ServiceCalendar(
    NavigableMap<LocalTime, String> periods,
    Map<DayOfWeek, String> dayTypes,
    Set<LocalDate> holidays,
    String holidayType,
    Map<String, Map<LocalDate, String>> ofRoutes,
    Map<PatternId, Map<LocalDate, String>> ofPatterns)
    implements Serializable {
  /** As the settings have it. */
  public ServiceCalendar(
      NavigableMap<LocalTime, String> periods,
      Map<DayOfWeek, String> dayTypes,
      Set<LocalDate> holidays,
      String holidayType) {
    this(periods, dayTypes, holidays, holidayType, Map.of(), Map.of());
  }

  public ServiceCalendar withRouteDays(Map<String, Map<LocalDate, String>> days) {
    return new ServiceCalendar(periods, dayTypes, holidays, holidayType, days, ofPatterns);
  }

  public ServiceCalendar withPatternDays(Map<PatternId, Map<LocalDate, String>> days) {
    return new ServiceCalendar(periods, dayTypes, holidays, holidayType, ofRoutes, days);
  }

  public String dayType(PatternId pattern, LocalDate serviceDate) {
    String type = ofPatterns.getOrDefault(pattern, Map.of()).get(serviceDate);
    return type != null
        ? type
        : ofRoutes
            .getOrDefault(pattern.routeId(), Map.of())
            .getOrDefault(serviceDate, dayType(serviceDate));
  }

  /** By the settings alone. */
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
    return new FitKey(pattern, dayType(pattern, serviceDate), period(start.toLocalTime()));
  }
}
