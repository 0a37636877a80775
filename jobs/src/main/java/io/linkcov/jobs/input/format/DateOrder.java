package io.linkcov.jobs.input.format;

import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells whether a file's dates like 03/04/2026 have the day first. */
final class DateOrder {
  /** A file whose first rows have no slashed date has none further on. */
  private static final int ROWS_FOR_DATES = 1000;

  private DateOrder() {}

  /** Reads on until some date has a day over 12. Without one, dotted dates have the day first. */
  static boolean dayFirst(Storage storage, LogSettings settings, Sheet sheet, Mapping mapping)
      throws IOException {
    if (!settings.dateOrder().isEmpty()) {
      return settings.dateOrder().equals("dmy");
    }
    List<Field> fields =
        Stream.concat(Field.TIMES.stream(), Stream.of(Field.SERVICE_DATE)).toList();
    String doubt = null;
    boolean slashed = false;
    try (Rows rows = sheet.open(storage)) {
      for (Rows.Cells row = rows.next();
          row != null && (slashed || row.line() < ROWS_FOR_DATES);
          row = rows.next()) {
        for (Field field : fields) {
          String text = mapping.of(field, row.values());
          int[] parts = TimeText.dayOrMonth(text).orElse(new int[2]);
          int lesser = Math.min(parts[0], parts[1]);
          slashed |= lesser > 0;
          if (lesser < 1 || lesser > 12 || parts[0] == parts[1]) {
            continue;
          }
          if (Math.max(parts[0], parts[1]) > 12) {
            return parts[0] > 12;
          }
          if (doubt == null && !TimeText.dotted(text)) {
            doubt =
                Text.format(
                    "%s:%d: %s could be %d %s or %d %s. Say which: --set logs.date-order=dmy (or"
                        + " mdy)",
                    sheet.name(),
                    row.line(),
                    Text.quote(text),
                    parts[0],
                    month(parts[1]),
                    parts[1],
                    month(parts[0]));
          }
        }
      }
    }
    if (doubt != null) {
      throw new UserError(doubt);
    }
    return true;
  }

  private static String month(int number) {
    return Month.of(number).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }
}
