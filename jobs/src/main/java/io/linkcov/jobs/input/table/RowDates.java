package io.linkcov.jobs.input.table;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The date that a table's row is kept under: its service date, or else the date of its first time
 * as that is written. It only groups rows, and the parser still decides when they were.
 */
public record RowDates(Mapping mapping, boolean dayFirst) implements Serializable {
  /** Of the rows that show no date. */
  public static final String UNDATED = "undated";

  static final List<Field> TIMES =
      Stream.concat(Field.TIMES.stream(), Stream.of(Field.FEED_TIMESTAMP)).toList();

  /** In ISO form. */
  public String of(String[] cells) {
    Optional<LocalDate> date = date(mapping.of(Field.SERVICE_DATE, cells), dayFirst);
    for (int i = 0; date.isEmpty() && i < TIMES.size(); i++) {
      date = date(mapping.of(TIMES.get(i), cells), dayFirst);
    }
    return date.map(LocalDate::toString).orElse(UNDATED);
  }

  /** The columns that it looks at. */
  public List<String> columns() {
    return Stream.concat(Stream.of(Field.SERVICE_DATE), TIMES.stream())
        .filter(mapping::has)
        .map(mapping::name)
        .toList();
  }

  static Optional<LocalDate> date(String text, boolean dayFirst) {
    try {
      return TimeText.absent(text)
          ? Optional.empty()
          : Optional.ofNullable(TimeText.parse(text, dayFirst).date()).filter(Moment::plausible);
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
