package io.linkcov.jobs.store;

import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** SQL that makes each table of a run a view, in any Spark session. */
public final class Views {
  private static final String FILES = "linkcov_observation_files";

  private Views() {}

  public static String script(Run run) {
    return "-- Views over run "
        + run.id()
        + ". Load them with: spark-sql -i views.sql\n"
        + Table.ofRun().stream()
            .flatMap(table -> statements(run, table).stream())
            .collect(Collectors.joining(";\n", "", ";\n"));
  }

  public static List<String> statements(Run run, Table table) {
    String source =
        " USING parquet OPTIONS (path " + literal(Storage.literal(run.path(table))) + ")";
    String create = "CREATE OR REPLACE TEMPORARY VIEW ";
    if (!run.has(table)) {
      String nulls =
          Arrays.stream(table.schema().fields())
              .map(column -> "CAST(NULL AS " + column.dataType().sql() + ") AS " + column.name())
              .collect(Collectors.joining(", "));
      return List.of(create + table.id() + " AS SELECT " + nulls + " LIMIT 0");
    }
    if (table != Table.OBSERVATIONS) {
      return List.of(create + table.id() + " (" + table.ddl() + ")" + source);
    }
    // The condition always holds. From it, Spark derives the folder of WHERE route_id = '19'.
    return List.of(
        create + FILES + " (" + table.ddl() + ", route STRING)" + source,
        create
            + table.id()
            + " AS SELECT "
            + String.join(", ", table.schema().fieldNames())
            + " FROM "
            + FILES
            + " WHERE route = "
            + ObservationRows.ROUTE_FOLDER);
  }

  /** Escapes all that Spark's parser, its variables or a client's splitting at ";" would act on. */
  private static String literal(String text) {
    StringBuilder sql = new StringBuilder("'");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      sql.append(
          c < ' ' || "'\";$\\".indexOf(c) >= 0
              ? Text.format("\\u%04x", (int) c)
              : String.valueOf(c));
    }
    return sql.append('\'').toString();
  }
}
