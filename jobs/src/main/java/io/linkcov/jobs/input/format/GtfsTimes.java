package io.linkcov.jobs.input.format;

import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.Optional;

/**
 * Tells whether a file counts its clock times as GTFS does. Only a change of the clocks shows it.
 */
final class GtfsTimes {
  private GtfsTimes() {}

  /** Reads on until a time is 24:00:00 or later, or has a date of its own. */
  static boolean isGtfs(Storage storage, LogSettings settings, Sheet sheet, Mapping mapping)
      throws IOException {
    if (!settings.clock().isEmpty()
        || settings.zone() == null
        || !mapping.has(Field.SERVICE_DATE)) {
      return settings.clock().equals("gtfs");
    }
    try (Rows rows = sheet.open(storage)) {
      for (Rows.Cells row = rows.next(); row != null; row = rows.next()) {
        for (Field field : Field.TIMES) {
          Optional<TimeText> time = time(mapping.of(field, row.values()), settings);
          if (time.filter(text -> text.pastMidnight() || text.date() != null).isPresent()) {
            return time.get().pastMidnight();
          }
        }
      }
    }
    return false;
  }

  private static Optional<TimeText> time(String text, LogSettings settings) {
    try {
      return TimeText.absent(text)
          ? Optional.empty()
          : Optional.of(TimeText.parse(text, true, settings.clockNumbers()));
    } catch (DateTimeException e) {
      // The row is counted as malformed when it is read.
      return Optional.empty();
    }
  }
}
