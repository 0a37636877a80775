package io.linkcov.jobs.pipeline.prepare;

import java.io.Serializable;
import java.time.LocalDate;

/** Service dates, inclusive. */
public record DateRange(LocalDate from, LocalDate to) implements Serializable {
  public static final DateRange ALL =
      new DateRange(LocalDate.of(1970, 1, 1), LocalDate.of(2999, 12, 31));

  boolean contains(LocalDate date) {
    return !date.isBefore(from) && !date.isAfter(to);
  }

  /** A trip that passes midnight has visits stored under two dates. */
  DateRange withMargin() {
    return new DateRange(from.minusDays(1), to.plusDays(1));
  }
}
