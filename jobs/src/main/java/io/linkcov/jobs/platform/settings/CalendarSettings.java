package io.linkcov.jobs.platform.settings;

import io.linkcov.trips.align.ExcludedDates;
import io.linkcov.trips.align.ServiceCalendar;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Reads the periods, day types, holidays and excluded dates. */
final class CalendarSettings {
  /** Names become folder names, which Spark must not read back as anything but text. */
  private static final String NAME = "[a-z][a-z0-9_]{1,39}";

  private CalendarSettings() {}

  static ServiceCalendar of(Values values) {
    Map<DayOfWeek, String> dayTypes = new EnumMap<>(DayOfWeek.class);
    for (DayOfWeek day : DayOfWeek.values()) {
      dayTypes.put(day, dayType(values, day.name().toLowerCase(Locale.ROOT)));
    }
    return new ServiceCalendar(
        values.get(
            "periods",
            "a list of lower-case names with different start times, such as [\"day 06:00\", \"night"
                + " 20:00\"]",
            config -> periods(config.getStringList("periods"))),
        dayTypes,
        values.get(
            "holidays",
            "a list of dates such as [\"2026-12-25\"]",
            config ->
                config.getStringList("holidays").stream()
                    .map(LocalDate::parse)
                    .collect(Collectors.toSet())),
        dayType(values, "holiday"));
  }

  static ExcludedDates excludedDates(Values values) {
    return values.get(
        "exclude-dates",
        "a list of dates or ranges such as [\"2026-02-26\", \"2026-04-03..2026-04-17\"]",
        config -> ExcludedDates.parse(config.getStringList("exclude-dates")));
  }

  private static String dayType(Values values, String day) {
    return values.get(
        "day-types." + day,
        "a lower-case name such as weekday",
        config -> {
          String name = config.getString("day-types." + day);
          Values.require(name.matches(NAME));
          return name;
        });
  }

  private static NavigableMap<LocalTime, String> periods(List<String> entries) {
    NavigableMap<LocalTime, String> periods = new TreeMap<>();
    for (String entry : entries) {
      String[] parts = entry.strip().split("\\s+", -1);
      Values.require(parts.length == 2 && parts[0].matches(NAME) && !parts[0].equals("null"));
      periods.put(
          LocalTime.parse(parts[1], DateTimeFormatter.ofPattern("H:mm", Locale.ROOT)), parts[0]);
    }
    Values.require(!periods.isEmpty() && periods.size() == entries.size());
    return periods;
  }
}
