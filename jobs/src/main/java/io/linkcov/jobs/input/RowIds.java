package io.linkcov.jobs.input;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;

/** Reads the ids and names of one file's rows. */
record RowIds(LogFormat format) {
  /** Rounding makes one id of several. */
  String unrounded(Field field, String[] cells) throws Malformed {
    String id = text(field, cells);
    if (Ids.rounded(id)) {
      throw Malformed.value(
          format.mapping(),
          field,
          cells,
          "has been rounded by a spreadsheet, so export the log again with ids as text");
    }
    return id;
  }

  String text(Field field, String[] cells) throws Malformed {
    Mapping mapping = format.mapping();
    String text = mapping.of(field, cells);
    if (text.length() > Limits.VALUE_LENGTH) {
      throw new Malformed(
          mapping.name(field) + " is longer than " + Limits.VALUE_LENGTH + " characters");
    }
    if (text.indexOf('\uFFFD') >= 0 || text.indexOf(0) >= 0) {
      throw new Malformed(
          mapping.name(field) + " has bytes that are not text in " + format.sheet().savedAs());
    }
    return Ids.absent(text) ? "" : field == Field.STOP_NAME ? text : Ids.withoutPoint(text);
  }
}
