package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The current row of one of a feed's files. A column that the file lacks is empty. */
final class FeedRow {
  private final Sheet sheet;
  private final List<String> names;
  private final Map<String, Integer> places = new HashMap<>();
  private String[] cells = {};

  FeedRow(Sheet sheet) {
    this.sheet = sheet;
    names = sheet.header().stream().map(Mapping::normalise).toList();
  }

  /** Returns false for a header that comes again. */
  boolean moveTo(Rows.Cells row) throws Malformed {
    cells = row.values();
    boolean shifted = false;
    for (int i = names.size(); i < cells.length; i++) {
      shifted |= !cells[i].isEmpty();
    }
    if (shifted || (!row.whole() && cells.length < names.size())) {
      throw new Malformed(
          Text.format(
              "it has %s, and the header has %d", Text.count(cells.length, "cell"), names.size()));
    }
    return !Arrays.asList(cells).equals(sheet.header());
  }

  String text(String column) throws Malformed {
    Integer known = places.get(column);
    int place = known != null ? known : places.computeIfAbsent(column, this::place);
    if (place < 0 || place >= cells.length) {
      return "";
    }
    String text = cells[place];
    if (text.length() > Limits.VALUE_LENGTH) {
      throw new Malformed(column + " is longer than " + Limits.VALUE_LENGTH + " characters");
    }
    if (text.indexOf('\uFFFD') >= 0 || text.indexOf(0) >= 0) {
      throw new Malformed(column + " has bytes that are not text in " + sheet.savedAs());
    }
    return Ids.absent(text) ? "" : text;
  }

  /** That of a column, or -1. */
  int place(String column) {
    int place = names.indexOf(Mapping.normalise(column));
    if (place != names.lastIndexOf(Mapping.normalise(column))) {
      throw new UserError(
          sheet.name() + ": the header has " + column + " twice. Remove or rename one.");
    }
    return place;
  }

  String id(String column) throws Malformed {
    String id = Ids.withoutPoint(text(column));
    if (Ids.rounded(id)) {
      throw wrong(column, "has been rounded by a spreadsheet");
    }
    return id;
  }

  String needed(String column) throws Malformed {
    String id = id(column);
    if (id.isEmpty()) {
      throw new Malformed("it has no " + column);
    }
    return id;
  }

  /** For a column that is often empty, where R and pandas write NA and NaN. */
  String optional(String column) throws Malformed {
    String text = text(column);
    return TimeText.absent(text) ? "" : Ids.withoutPoint(text);
  }

  /** A whole number from 0 up. */
  int whole(String column) throws Malformed {
    try {
      int number = Integer.parseInt(Ids.withoutPoint(text(column)));
      if (number >= 0) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw wrong(column, "is not a whole number up to " + Integer.MAX_VALUE);
    }
    throw wrong(column, "is negative");
  }

  /** Whether it has the first of its two allowed values. */
  boolean either(String column, int first, int second) throws Malformed {
    int value = whole(column);
    if (value != first && value != second) {
      throw wrong(column, "is neither " + first + " nor " + second);
    }
    return value == first;
  }

  /** GTFS writes 20260323. Other forms are read where they cannot be mistaken. */
  LocalDate date(String column) throws Malformed {
    String text = Ids.withoutPoint(text(column));
    int[] parts = TimeText.dayOrMonth(text).orElse(new int[] {1, 1});
    if (parts[0] != parts[1] && Math.max(parts[0], parts[1]) <= 12 && !TimeText.dotted(text)) {
      throw wrong(column, "could have the day or the month first, and GTFS asks for YYYYMMDD");
    }
    try {
      // Feeds without an end often say 9999, which no log's date does.
      LocalDate date =
          text.matches("\\d{8}")
              ? LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE)
              : TimeText.parse(text, parts[1] <= 12).date();
      if (date != null) {
        return date;
      }
    } catch (DateTimeException e) {
      throw wrong(column, "is not a date");
    }
    throw wrong(column, "has no date");
  }

  Malformed wrong(String column, String reason) throws Malformed {
    return new Malformed(column + " " + Text.quote(text(column)) + " " + reason);
  }
}
