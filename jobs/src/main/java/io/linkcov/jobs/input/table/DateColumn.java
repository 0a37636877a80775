package io.linkcov.jobs.input.table;

import io.linkcov.jobs.input.time.Moment;
import io.linkcov.jobs.input.time.TimeText;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** A column that tells its rows' dates, and the filters on it that a table can skip files by. */
final class DateColumn {
  /** Fifty years. A column with more values is no date. */
  private static final int MOST_VALUES = 20_000;

  private final Dataset<Row> rows;
  private final Column column;
  private final DataType type;
  private @Nullable Map<Object, LocalDate> listed;

  DateColumn(Dataset<Row> rows, Column column, DataType type) {
    this.rows = rows;
    this.column = column;
    this.type = type;
  }

  /** Whether it can be filtered without listing its values first. */
  boolean typed() {
    return type.equals(DataTypes.DateType)
        || type.equals(DataTypes.TimestampType)
        || type.equals(DataTypes.TimestampNTZType);
  }

  /** Lets through the dates from one to another, and any value that is no date. */
  Column between(LocalDate from, LocalDate to) {
    return typed()
        ? absent().or(within(from, to))
        : column
            .isNull()
            .or(
                functions.not(
                    column.isin(
                        listed().entrySet().stream()
                            .filter(
                                value ->
                                    value.getValue().isBefore(from) || value.getValue().isAfter(to))
                            .map(Map.Entry::getKey)
                            .toArray())));
  }

  /** Of a typed column, and without its nulls. */
  Column within(LocalDate from, LocalDate to) {
    return column.geq(start(from)).and(column.lt(start(to.plusDays(1))));
  }

  /**
   * Of a typed column: null, or a placeholder such as 1970-01-01, whose rows must be counted too.
   */
  Column absent() {
    return column
        .isNull()
        .or(column.lt(start(LocalDate.of(Moment.FIRST_YEAR, 1, 1))))
        .or(column.geq(start(LocalDate.of(Moment.LAST_YEAR + 1, 1, 1))));
  }

  private Object start(LocalDate date) {
    if (type.equals(DataTypes.DateType)) {
      return date;
    }
    return type.equals(DataTypes.TimestampType)
        ? date.atStartOfDay().toInstant(ZoneOffset.UTC)
        : date.atStartOfDay();
  }

  /** Iceberg and Delta know it from their statistics. */
  Optional<LocalDate> newest() {
    return typed()
        ? date(rows.agg(functions.max(column)).first().get(0))
        : listed().values().stream().max(Comparator.naturalOrder());
  }

  private Map<Object, LocalDate> listed() {
    if (listed == null) {
      Map<Object, LocalDate> dates = new HashMap<>();
      rows.select(column)
          .distinct()
          .limit(MOST_VALUES)
          .collectAsList()
          .forEach(row -> date(row.get(0)).ifPresent(date -> dates.put(row.get(0), date)));
      listed = dates;
    }
    return listed;
  }

  /** Nothing for a date like 03/04/2026 either, which is then always read. */
  private static Optional<LocalDate> date(@Nullable Object value) {
    String text = RowText.of(value);
    return TimeText.dayOrMonth(text).isPresent() ? Optional.empty() : RowDates.date(text, true);
  }
}
