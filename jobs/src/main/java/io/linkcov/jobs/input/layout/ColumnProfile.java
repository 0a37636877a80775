package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column's name and first values say of it, before it is taken for any field. */
record ColumnProfile(String name, List<String> values, Holds holds) {
  /** What most of its values are. */
  enum Holds {
    TIMES,
    DATES,
    /** Whole numbers that can be seconds after midnight, in a column that is named as a time. */
    SECONDS,
    OTHER,
    NOTHING
  }

  /** The share of a column's values that must be times for it to be a column of times. */
  private static final double MOSTLY = 0.8;

  /** With fewer rows, the stops of one trip may differ in each. */
  private static final int ENOUGH_ROWS = 200;

  private static final int ENOUGH_RISING = 20;

  private static final Pattern ID_NAME =
      Pattern.compile(".*(id|uid|nr|no|num|number|nummer|code|abbr|key|ref)");
  private static final Pattern TIME_NAME =
      Pattern.compile(".*(time|stamp|zeit|heure|hora|tijd|sec|secs|seconds|dtm?|时间|時間|время)");
  private static final Pattern MEASURE_NAME =
      Pattern.compile(
          ".*(count|cancel|flag|dist|delay|dwell|load|speed|status|type|total|duration|offset|lat$|lon$|itude).*");

  static ColumnProfile of(String name, List<String> cells) {
    List<String> values = cells.stream().filter(value -> !TimeText.absent(value)).toList();
    // A first line of data is no header, and may hold a card's number.
    if (values.isEmpty() || name.matches("(?i).*(\\d{5}|card).*|")) {
      return new ColumnProfile(name, values, Holds.NOTHING);
    }
    boolean timeName = TIME_NAME.matcher(Mapping.normalise(name)).matches();
    List<Holds> each = values.stream().map(value -> holds(value, timeName)).toList();
    return new ColumnProfile(
        name,
        values,
        Stream.of(Holds.TIMES, Holds.DATES, Holds.SECONDS)
            .filter(kind -> Collections.frequency(each, kind) >= MOSTLY * each.size())
            .findFirst()
            .orElse(Holds.OTHER));
  }

  private static Holds holds(String value, boolean timeName) {
    if (value.matches("\\d{4,6}")) {
      return timeName ? Holds.SECONDS : Holds.OTHER;
    }
    try {
      TimeText time = TimeText.parse(value, !value.matches("\\d\\d?/(1[3-9]|[23]\\d)/.*"));
      LocalDate date = time.date();
      if (date != null && !Moment.plausible(date) && !Moment.dummy(date)) {
        return Holds.OTHER;
      }
      return time.millis() > 0 ? Holds.TIMES : Holds.DATES;
    } catch (DateTimeException e) {
      return Holds.OTHER;
    }
  }

  String plainName() {
    return Mapping.normalise(name);
  }

  /** Whether it has a field's own name, alone or after the names of the records around it. */
  boolean namedAs(Field field) {
    return Stream.of(name, name.substring(name.lastIndexOf('.') + 1))
        .map(Mapping::normalise)
        .anyMatch(Mapping.normalise(field.key())::equals);
  }

  boolean namedAsId() {
    return ID_NAME.matcher(plainName()).matches();
  }

  boolean times() {
    return holds == Holds.TIMES || holds == Holds.SECONDS;
  }

  long distinct() {
    return values.stream().distinct().count();
  }

  long changes() {
    return IntStream.range(1, values.size())
        .filter(i -> !values.get(i).equals(values.get(i - 1)))
        .count();
  }

  /**
   * Whether it is no time, no measure and no flag. Long ids look like epoch times, and their names
   * tell.
   */
  boolean canName() {
    boolean longNumbers =
        holds != Holds.NOTHING
            && holds != Holds.SECONDS
            && namedAsId()
            && values.get(0).matches("\\d+");
    return (holds == Holds.OTHER || longNumbers)
        && !TIME_NAME.matcher(plainName()).matches()
        && (namedAsId() || !MEASURE_NAME.matcher(plainName()).matches())
        && !values.stream().allMatch(value -> value.matches("(?i)true|false"));
  }

  /** Whether no value comes twice, in enough rows to tell, as in a key of the rows themselves. */
  boolean numbersRows() {
    return distinct() == values.size() && (values.size() >= ENOUGH_ROWS || countsUp());
  }

  private boolean countsUp() {
    return values.size() > 2
        && values.stream().allMatch(value -> value.matches("\\d{1,18}"))
        && IntStream.range(1, values.size())
            .allMatch(i -> Long.parseLong(values.get(i)) > Long.parseLong(values.get(i - 1)))
        && (values.size() >= ENOUGH_RISING
            || Long.parseLong(values.get(values.size() - 1)) - Long.parseLong(values.get(0))
                < values.size());
  }
}
