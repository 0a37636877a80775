package io.linkcov.timetable.history;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;

/** Names the days that are kept apart from their type, and finds such a name for a new date. */
public final class DayTypeNames {
  private DayTypeNames() {}

  /** Such as {@code weekday_fri}. */
  public static String weekly(String type, SortedSet<DayOfWeek> days) {
    return type + days.stream().map(DayTypeNames::suffix).collect(Collectors.joining());
  }

  /** Such as {@code weekday_until_2026_03_06}. */
  public static String past(String type, SortedSet<LocalDate> dates) {
    return type
        + (dates.size() == 1 ? "_on_" : "_until_")
        + dates.last().toString().replace('-', '_');
  }

  private static String suffix(DayOfWeek day) {
    return "_" + day.name().substring(0, 3).toLowerCase(Locale.ROOT);
  }

  /** Whether a day type is one of the past, which no timetable to come will have. */
  public static boolean isPast(String type) {
    return type.matches(".*_(on|until)_\\d{4}_\\d\\d_\\d\\d");
  }

  /** Whether a name stands for some days of the week of a type. */
  public static boolean isWeeklyOf(String name, String type) {
    return name.startsWith(type)
        && name.substring(type.length()).matches("(_(mon|tue|wed|thu|fri|sat|sun))+");
  }

  /** Of a pattern's day types, the weekly one that a date of some type belongs to. */
  public static Optional<String> weeklyFor(LocalDate date, String type, Set<String> known) {
    return known.stream()
        .filter(
            name ->
                isWeeklyOf(name, type)
                    && name.substring(type.length()).contains(suffix(date.getDayOfWeek())))
        .min(Comparator.naturalOrder());
  }
}
