package io.linkcov.timetable.versions;

import java.time.LocalDate;
import java.util.SortedSet;
import java.util.StringJoiner;

/** Writes dates as {@code exclude-dates} takes them. */
public final class DateRanges {
  private DateRanges() {}

  /** Such as "2026-03-02..2026-03-06, 2026-03-09". */
  public static String describe(SortedSet<LocalDate> dates) {
    StringJoiner ranges = new StringJoiner(", ");
    for (LocalDate first : dates) {
      if (!dates.contains(first.minusDays(1))) {
        LocalDate last = first;
        while (dates.contains(last.plusDays(1))) {
          last = last.plusDays(1);
        }
        ranges.add(last.equals(first) ? first.toString() : first + ".." + last);
      }
    }
    return ranges.toString();
  }
}
