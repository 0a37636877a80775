package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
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
    String create = "CREATE OR REPLACE TEMPORARY VIEW ";
    String view = create + table.id() + " AS " + query(run, table, FILES);
    if (!run.has(table)) {
      return List.of(view);
    }
    return table == Table.OBSERVATIONS
        ? List.of(create + FILES + source(run, table), view)
        : List.of(create + table.id() + source(run, table));
  }

  /** The columns and the place of a table's files, to follow a name in a CREATE statement. */
  public static String source(Run run, Table table) {
    return Text.format(
        " (%s%s) USING parquet OPTIONS (path %s)",
        table.columns().ddl(),
        table == Table.OBSERVATIONS ? ", route STRING" : "",
        literal(Storage.literal(run.path(table))));
  }

  /** The table as users see it, where {@code files} names its {@link #source}. */
  public static String query(Run run, Table table, String files) {
    if (!run.has(table)) {
      return Arrays.stream(table.schema().fields())
          .map(column -> "CAST(NULL AS " + column.dataType().sql() + ") AS " + column.name())
          .collect(Collectors.joining(", ", "SELECT ", " LIMIT 0"));
    }
    String all = "SELECT " + String.join(", ", table.schema().fieldNames()) + " FROM " + files;
    // The condition always holds. From it, Spark derives the folder of WHERE route_id = '19'.
    return table == Table.OBSERVATIONS
        ? all + " WHERE route = " + ObservationRows.ROUTE_FOLDER
        : all;
  }

  /** Escapes all that Spark's parser, its variables or a client's splitting at ";" would act on. */
  public static String literal(String text) {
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
