package io.linkcov.records.visit;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.SortedSet;
import java.util.StringJoiner;

/** Service dates, with both ends included. */
public record DateRange(LocalDate from, LocalDate to) implements Serializable {
  public static final DateRange ALL =
      new DateRange(LocalDate.of(1970, 1, 1), LocalDate.of(2999, 12, 31));

  /** Takes a date such as {@code 2026-02-26}, or a range such as {@code 2026-04-03..2026-04-17}. */
  public static DateRange parse(String text) {
    String[] ends = text.strip().split("\\s*(\\.\\.|/|to)\\s*", 2);
    DateRange range =
        new DateRange(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
    if (range.to.isBefore(range.from)) {
      throw new IllegalArgumentException(text + " ends before it starts");
    }
    return range;
  }

  /** As {@link #parse} takes them, such as "2026-03-02..2026-03-06, 2026-03-09". */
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

  public boolean contains(LocalDate date) {
    return !date.isBefore(from) && !date.isAfter(to);
  }

  /** A trip that passes midnight has visits stored under two dates. */
  public DateRange withMargin() {
    return new DateRange(from.minusDays(1), to.plusDays(1));
  }
}
