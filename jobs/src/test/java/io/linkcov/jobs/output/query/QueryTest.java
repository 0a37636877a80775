package io.linkcov.jobs.output.query;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries over a store whose path, routes and stop names are all awkward. */
class QueryTest {
  private static final String ROUTE = "../高 'x'/%=*";

  @TempDir static Path folder;
  private static Path store;
  private static String firstRun;

  @BeforeAll
  static void runTwice() throws IOException {
    Path log = Commands.simulate(folder.resolve("city"), 1, 40).resolve("2026-03-02.csv");
    Files.writeString(
        log,
        Files.readString(log)
            .replace(",1,No. 1,", ",007,No. 1,")
            .replace(",2,No. 2,", ",7,No. 2,")
            .replace(",3,No. 3,", "," + ROUTE + ",No. 3,")
            .replace("Street 1 / Cross 1,", "=1+1,")
            .replace("Street 1 / Cross 2,", "\"莊敬里, \"\"北\"\"\","));
    store = folder.resolve("it's a [store]; ${x}");
    linkcov("run", "--input", log, "--store", store, Commands.SHORT).succeeded();
    firstRun = Results.latest(store).folder().getFileName().toString();
    linkcov("estimate", "--store", store, "--seed", 2).succeeded();
  }

  private static String sql(String format, String query, Object... flags) {
    return linkcov("sql", "--store", store, "--format", format, List.of(flags), query)
        .succeeded()
        .out();
  }

  @Test
  void idsStayText() {
    assertThat(sql("csv", "SELECT DISTINCT route_id FROM observations ORDER BY 1").lines())
        .containsExactly("route_id", ROUTE, "007", "7");
  }

  @Test
  void csvKeepsNamesFromBecomingFormulas() {
    assertThat(
            sql(
                    "csv",
                    "SELECT from_name, to_name, -1.5 AS n, NULL AS none FROM links WHERE route_id ="
                        + " '007' AND direction = '0' AND link = 1")
                .lines())
        .containsExactly("from_name,to_name,n,none", "'=1+1,\"莊敬里, \"\"北\"\"\",-1.5,");
  }

  @Test
  void jsonAndTablesShowNullsAndNestedValues() {
    String query =
        "SELECT 1 AS `a.b`, NULL AS none, array(named_struct('x', 2)) AS nested, double(1) / 3 AS"
            + " third;";
    assertThat(sql("json", query))
        .isEqualTo(
            "{\"a.b\":1,\"none\":null,\"nested\":[{\"x\":2}],\"third\":0.3333333333333333}\n");
    assertThat(sql("table", query).lines().toList().get(2))
        .isEqualTo("  1  null  [{\"x\":2}]  0.333333");
    assertThat(sql("table", "SHOW TABLES")).contains("journey_times");
  }

  @Test
  void anEarlierRunCanBeQueried() {
    String query = "SELECT sum(correlation) FROM correlations";
    assertThat(sql("csv", query, "--run", firstRun)).isNotEqualTo(sql("csv", query));
    assertThat(linkcov("sql", "--store", store, "--run", "../x", query).refusal())
        .contains(firstRun);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "SELEC 1; Syntax error",
        "SELECT * FROM corelations; The tables are links,",
        "SELECT corelation FROM correlations; Did you mean",
        "SELECT to_number(status, '9') FROM fits; does not match",
        "INSERT INTO fits SELECT * FROM fits; queries only",
        "WITH a AS (SELECT * FROM fits) INSERT OVERWRITE fits SELECT * FROM a; queries only"
      })
  void badSqlIsRefused(String query, String message) {
    assertThat(linkcov("sql", "--store", store, query).refusal()).contains(message);
  }

  @Test
  void aQueryKeepsTheDialectOfItsClusterWhileJobsHaveTheirOwn() {
    SparkConf cluster = Commands.cluster().session().sparkContext().conf();
    cluster.set("spark.sql.session.timeZone", "Asia/Tokyo");
    try {
      assertThat(sql("csv", "SELECT current_timezone()")).endsWith("Asia/Tokyo\n");
      assertThat(Commands.cluster().session().conf().get("spark.sql.session.timeZone"))
          .isEqualTo("UTC");
    } finally {
      cluster.remove("spark.sql.session.timeZone");
    }
  }

  /** A session of its own, which is given nothing but the statements of the file. */
  @Test
  void viewsWorkInPlainSparkAndReadOneRouteAndPeriodAlone() throws IOException {
    SparkSession plain = Commands.cluster().session().newSession();
    Arrays.stream(Files.readString(store.resolve("views.sql")).split(";", -1))
        .filter(statement -> !statement.isBlank())
        .forEach(plain::sql);
    for (Table table : Table.ofRun()) {
      long rows = plain.table(table.id()).count();
      assertThat(rows)
          .isEqualTo((long) Results.latest(store).number("SELECT count(*) FROM " + table.id()));
      assertThat(rows > 0).as(table.id()).isEqualTo(!Results.NEED_A_TIMETABLE.contains(table));
    }
    Dataset<Row> one =
        plain.sql(
            "SELECT DISTINCT input_file_name() FROM observations WHERE route_id = '007' AND period"
                + " = 'midday'");
    assertThat(one.queryExecution().executedPlan().toString())
        .containsPattern("PartitionFilters: .*route#\\d+ = 007");
    assertThat(one.collectAsList()).singleElement().asString().contains("route=007/period=midday");
  }
}
