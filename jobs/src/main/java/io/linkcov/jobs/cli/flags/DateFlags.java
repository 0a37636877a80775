package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.platform.settings.DateChoice;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose service dates. */
public final class DateFlags {
  @Option(
      names = "--from",
      paramLabel = "DATE",
      order = 20,
      description = "The first service date to use, such as 2026-12-01.")
  private @Nullable LocalDate from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      order = 21,
      description = "The last service date to use.")
  private @Nullable LocalDate to;

  @Option(
      names = "--window",
      paramLabel = "DAYS",
      order = 22,
      description = "Use this many days, ending at --to or else at the newest date in the store.")
  private @Nullable Integer window;

  public DateChoice choice() {
    return new DateChoice(
        Optional.ofNullable(from),
        Optional.ofNullable(to),
        window == null ? OptionalInt.empty() : OptionalInt.of(window));
  }
}
