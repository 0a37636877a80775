package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.format.LogFormat;
import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.records.visit.Visit;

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

  int sequence(String[] cells) throws Malformed {
    Mapping mapping = format.mapping();
    String text = mapping.of(Field.STOP_SEQUENCE, cells);
    try {
      double value =
          TimeText.absent(text) ? Visit.NO_SEQUENCE : Double.parseDouble(text.replace(',', '.'));
      if (value == (int) value && value >= Visit.NO_SEQUENCE) {
        return (int) value;
      }
    } catch (NumberFormatException e) {
      throw Malformed.value(mapping, Field.STOP_SEQUENCE, cells, "is not a number");
    }
    throw Malformed.value(mapping, Field.STOP_SEQUENCE, cells, "is not a whole number");
  }
}
