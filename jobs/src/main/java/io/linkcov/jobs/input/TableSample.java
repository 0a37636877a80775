package io.linkcov.jobs.input;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.container.Rows;
import io.linkcov.jobs.input.container.Sheet;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.input.table.RowDates;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Some rows of a table on the driver, as a sheet that can be looked at like a file's. */
final class TableSample {
  static final int ROWS = 2000;

  /** A clock time from 24:00 on, as text or in seconds, and a date whose day is over 12. */
  private static final List<String> TELLING =
      List.of(
          "^((2[4-9]|[34]\\d):|(8[7-9]|9\\d|1[0-6]\\d)\\d{3}$)",
          "^((1[3-9]|[23]\\d)[-/.]\\d\\d?|\\d\\d?[-/.](1[3-9]|[23]\\d))[-/.]");

  private TableSample() {}

  /** With the table's columns and no row, so that tasks can take it along. */
  static Sheet empty(CatalogTable table, String name) {
    return sheet(table, name, List.of());
  }

  static Sheet first(CatalogTable table) {
    return sheet(table, table.name(), table.some(functions.lit(true), ROWS));
  }

  /** With the rare rows that tell how dates and clock times are meant, where that is open. */
  static Sheet of(CatalogTable table, Column filter, Mapping mapping) {
    List<String[]> rows = new ArrayList<>(table.some(filter, ROWS));
    List<String> columns = new RowDates(mapping, true).columns();
    Predicate<String> any =
        form ->
            rows.stream()
                .anyMatch(
                    row ->
                        columns.stream().anyMatch(name -> row[mapping.find(name)].matches(form)));
    List<String> open =
        rows.size() < ROWS
            ? List.of()
            : Stream.of(
                    any.test("\\d\\d?:.*|\\d{1,6}") ? TELLING.get(0) : "",
                    any.test("\\d\\d?[-/.]\\d\\d?[-/.].*") ? TELLING.get(1) : "")
                .filter(form -> !form.isEmpty())
                .toList();
    for (String form : open) {
      rows.addAll(
          0,
          table.some(
              filter.and(
                  columns.stream()
                      .map(name -> table.column(name).cast("string").rlike(form))
                      .reduce(Column::or)
                      .orElseThrow()),
              1));
    }
    return sheet(table, table.name(), rows);
  }

  private static Sheet sheet(CatalogTable table, String name, List<String[]> rows) {
    return new Sheet(
        name,
        table.header(),
        0,
        List.of(new Piece(0, 0, 1)),
        "a table of Spark's catalog",
        "",
        table.unread(),
        (storage, piece) ->
            new Rows() {
              private int line;

              @Override
              public @Nullable Cells next() {
                return line == rows.size() ? null : new Cells(rows.get(line++).clone(), line, true);
              }

              @Override
              public void close() {
                // The rows are in memory.
              }
            });
  }
}
