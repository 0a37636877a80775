package io.linkcov.jobs.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.NumberText;
import io.linkcov.jobs.input.container.Rows;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Spark's values as the text that the same values have in a Parquet file. */
final class RowText {
  /** The names of the types that have a text. */
  static final Pattern READ =
      Pattern.compile(
          "(string|char|varchar|decimal).*|binary|boolean|byte|short|integer|long|float|double|date|timestamp(_ntz)?|time\\(\\d\\)|void");

  private RowText() {}

  static String[] cells(Row row) {
    String[] cells = new String[row.size()];
    Arrays.setAll(cells, column -> of(row.get(column)));
    return cells;
  }

  static String of(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      return NumberText.of(((Number) value).doubleValue());
    }
    if (value instanceof BigDecimal number) {
      return NumberText.of(number);
    }
    if (value instanceof Boolean truth) {
      return truth ? "1" : "0";
    }
    if (value instanceof LocalDateTime time) {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }
    return Rows.clean(
        value instanceof byte[] bytes ? new String(bytes, UTF_8) : Objects.toString(value, ""));
  }
}
