package io.linkcov.jobs.platform.settings;

import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;

/** The service dates that the user asked for. */
public record DateChoice(Optional<LocalDate> from, Optional<LocalDate> to, OptionalInt window) {
  public static final DateChoice ALL =
      new DateChoice(Optional.empty(), Optional.empty(), OptionalInt.empty());

  public DateChoice {
    if (window.isPresent() && (window.getAsInt() < 1 || window.getAsInt() > 100_000)) {
      throw new UserError(
          "--window takes a number of days, such as 28, not " + window.getAsInt() + ".");
    }
    if (window.isPresent() && from.isPresent()) {
      throw new UserError("--window and --from both say where the dates start. Give one of them.");
    }
    if (from.isPresent() && to.isPresent() && from.get().isAfter(to.get())) {
      throw new UserError("--from " + from.get() + " is after --to " + to.get() + ".");
    }
  }

  /** The dates, given the newest in the store and the oldest that it keeps. */
  public DateRange resolve(LocalDate newest, LocalDate oldestKept) {
    LocalDate last = to.orElse(window.isPresent() ? newest : DateRange.ALL.to());
    LocalDate first =
        window.isPresent() ? last.minusDays(window.getAsInt() - 1L) : from.orElse(oldestKept);
    if (first.isBefore(oldestKept) && oldestKept.isAfter(DateRange.ALL.from())) {
      throw new UserError(
          "The dates start on "
              + first
              + ", but retain-days keeps visits only from "
              + oldestKept
              + ".");
    }
    return new DateRange(first, last);
  }
}
