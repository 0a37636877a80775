package io.linkcov.trips.align;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/** The service dates that no fit uses. */
public record ExcludedDates(List<Range> ranges) implements Serializable {
  /** Both ends are included. */
  record Range(LocalDate from, LocalDate to) implements Serializable {
    static Range parse(String text) {
      String[] ends = text.strip().split("\\s*(\\.\\.|/|to)\\s*", 2);
      Range range = new Range(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
      if (range.to.isBefore(range.from)) {
        throw new IllegalArgumentException(text + " ends before it starts");
      }
      return range;
    }
  }

  /** Takes dates such as {@code 2026-02-26}, and ranges such as {@code 2026-04-03..2026-04-17}. */
  public static ExcludedDates parse(List<String> entries) {
    return new ExcludedDates(entries.stream().map(Range::parse).toList());
  }

  public boolean contains(LocalDate date) {
    return ranges.stream().anyMatch(range -> !date.isBefore(range.from) && !date.isAfter(range.to));
  }
}
