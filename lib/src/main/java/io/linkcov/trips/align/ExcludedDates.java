package io.linkcov.trips.align;

import io.linkcov.records.visit.DateRange;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/** The service dates that no fit uses. */
public record ExcludedDates(List<DateRange> ranges) implements Serializable {

  public static ExcludedDates parse(List<String> entries) {
    return new ExcludedDates(entries.stream().map(DateRange::parse).toList());
  }

  public boolean contains(LocalDate date) {
    return DateRange.anyHas(ranges, date);
  }
}
