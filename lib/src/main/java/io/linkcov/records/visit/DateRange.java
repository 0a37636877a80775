package io.linkcov.records.visit;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Collectors;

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

  /** The fewest ranges that have just these dates. */
  public static List<DateRange> covering(SortedSet<LocalDate> dates) {
    List<DateRange> ranges = new ArrayList<>();
    for (LocalDate date : dates) {
      ranges.add(
          new DateRange(
              dates.contains(date.minusDays(1)) ? ranges.remove(ranges.size() - 1).from : date,
              date));
    }
    return ranges;
  }

  /** As {@link #parse} takes them, such as "2026-03-02..2026-03-06, 2026-03-09". */
  public static String describe(SortedSet<LocalDate> dates) {
    return covering(dates).stream()
        .map(range -> range.from + (range.to.equals(range.from) ? "" : ".." + range.to))
        .collect(Collectors.joining(", "));
  }

  public boolean contains(LocalDate date) {
    return !date.isBefore(from) && !date.isAfter(to);
  }

  /** A trip that passes midnight has visits stored under two dates. */
  public DateRange withMargin() {
    return new DateRange(from.minusDays(1), to.plusDays(1));
  }

  public static boolean anyHas(List<DateRange> ranges, LocalDate date) {
    return ranges.stream().anyMatch(range -> range.contains(date));
  }
}
