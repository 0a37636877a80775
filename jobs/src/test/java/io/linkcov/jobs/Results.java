package io.linkcov.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.linkcov.jobs.store.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** A folder of tables as DuckDB reads it, with none of linkcov's code and none of Spark's. */
public record Results(Path folder) {
  /** The tables that stay empty where no timetable is known. */
  public static final List<Table> NEED_A_TIMETABLE =
      List.of(
          Table.SCHEDULED_TIMES,
          Table.SCHEDULED_TRIPS,
          Table.PUNCTUALITY,
          Table.PUNCTUALITY_BY_HOUR,
          Table.HOLDING);

  public static Results latest(Path store) throws IOException {
    return new Results(
        store.resolve("runs").resolve(Files.readString(store.resolve("LATEST")).strip()));
  }

  /** The newest run, published or not. */
  public static Results newest(Path store) throws IOException {
    try (Stream<Path> runs = Files.list(store.resolve("runs"))) {
      return new Results(runs.max(Comparator.naturalOrder()).orElseThrow());
    }
  }

  /** Whether a run is in the middle of its fits. The store may be changing meanwhile. */
  public static boolean hasSavedAFit(Path store) {
    File[] runs = store.resolve("runs").toFile().listFiles();
    return runs != null && Stream.of(runs).anyMatch(run -> new File(run, "_fits").exists());
  }

  public JsonNode manifest() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("manifest.json").toFile());
  }

  public long count(String name) throws IOException {
    return manifest().get("counts").get(name).asLong();
  }

  public List<String> alarms() throws IOException {
    return manifest().get("alarms").findValuesAsText("code");
  }

  /** Each row's cells, joined by "|". */
  public List<String> rows(String query) {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      for (Table table : Table.values()) {
        if (query.contains(table.id()) && Files.isDirectory(folder.resolve(table.id()))) {
          String files =
              folder.resolve(table.id()).toString().replace("'", "''").replace("[", "[[]")
                  + "/**/*.parquet";
          statement.execute("CREATE VIEW " + table.id() + " AS FROM read_parquet('" + files + "')");
        }
      }
      List<String> rows = new ArrayList<>();
      try (ResultSet result = statement.executeQuery(query)) {
        while (result.next()) {
          StringJoiner cells = new StringJoiner("|");
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            cells.add(String.valueOf(result.getString(i)));
          }
          rows.add(cells.toString());
        }
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(query, e);
    }
  }

  public double number(String query) {
    return Double.parseDouble(rows(query).get(0));
  }

  /** Every number that must repeat, to its last digit. */
  public List<String> numbers() {
    return numbers("true");
  }

  public List<String> numbers(String where) {
    List<String> numbers =
        new ArrayList<>(
            rows(
                "SELECT * EXCLUDE (seconds, imputation) FROM fits WHERE "
                    + where
                    + " ORDER BY ALL"));
    for (String table :
        List.of(
            "link_times",
            "correlations",
            "journey_times",
            "imputed_trips",
            "draws",
            "time_of_day",
            "spread",
            "running_times",
            "forecast_models")) {
      // A run of the first release lacks the later tables.
      if (Files.isDirectory(folder.resolve(table))) {
        numbers.addAll(rows("SELECT * FROM " + table + " WHERE " + where + " ORDER BY ALL"));
      }
    }
    assertThat(numbers).hasSizeGreaterThan(20);
    return numbers;
  }

  /** Without trip ids, which some layouts lack. */
  public List<String> observations() {
    return rows("SELECT * EXCLUDE (trip_id) FROM observations ORDER BY ALL");
  }

  public List<String> notices() {
    return rows("SELECT code, sum(count) FROM notices GROUP BY ALL ORDER BY ALL");
  }

  /** Rows read are those used and those that the notices count. */
  public Results reconciled() throws IOException {
    assertThat(
            count("rows_used")
                + (long) number("SELECT coalesce(sum(count), 0) FROM notices WHERE unit = 'rows'"))
        .isEqualTo(count("rows_read"));
    return this;
  }
}
