package io.linkcov.jobs.input;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Result;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.storage.LogFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of Spark's own catalog. The cluster tests have Hive's and Iceberg's. */
class TableLogTest {
  /** One trip of three stops on each of 2 to 6 March, and one of a wrong clock in June. */
  private static final String ROWS =
      "SELECT '7' AS route_id, 't' AS trip_id, concat('s', stop) AS stop_id, to_timestamp_ntz(day)"
          + " + make_dt_interval(0, 8, stop * stop, 7) AS arrival_time, day FROM (SELECT"
          + " date_add(DATE '2026-03-02', int(if(id = 5, 100, id))) AS day FROM range(6)), (SELECT"
          + " int(id) AS stop FROM range(3))";

  @TempDir Path folder;
  private final SparkSession spark = Commands.cluster().session();

  @AfterEach
  void dropTable() {
    spark.sql("DROP TABLE IF EXISTS avl");
  }

  private void create(String partitions, String dateColumns) {
    spark.sql(
        "CREATE TABLE avl USING parquet PARTITIONED BY ("
            + partitions
            + ") LOCATION '"
            + folder.resolve("avl")
            + "' AS SELECT /*+ COALESCE(1) */ route_id, named_struct('id', trip_id) AS trip,"
            + " stop_id, arrival_time, array(1) AS doors, "
            + dateColumns
            + " FROM ("
            + ROWS
            + ")");
  }

  private List<Path> filesOf(String partition) throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("avl").resolve(partition))) {
      return all.filter(file -> file.toString().endsWith(".parquet")).toList();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          service_date | int(date_format(day, 'yyyyMMdd')) AS service_date | service_date=20260305 | 06 10
          year, month, day | year(day) AS year, month(day) AS month, day(day) AS day | year=2026/month=3/day=3 | 05 06 10
          """)
  void aWindowOpensNoFileOfEarlierDates(
      String partitions, String columns, String spoiled, String days) throws IOException {
    create(partitions, columns);
    for (Path file : filesOf(spoiled)) {
      Files.writeString(file, "no Parquet");
    }
    spark.sql("REFRESH TABLE avl");
    TableLog table =
        new TableLog(
            Commands.cluster(),
            "AVL",
            Reading.settings(),
            new DateChoice(
                Optional.of(LocalDate.of(2026, 3, 6)), Optional.empty(), OptionalInt.empty()));
    assertThat(table.files())
        .extracting(file -> file.path().replaceAll("table:/default.avl/2026-..-", ""))
        .containsExactly(days.split(" ", -1));
  }

  @Test
  void changedDatesAreReadAgainAndGoneOnesKeepTheirVisits() throws IOException {
    create("service_date", "day AS service_date");
    spark.sql(
        "INSERT INTO avl PARTITION (service_date = '1900-01-01') SELECT '7', named_struct('id',"
            + " 'x'), 's0', NULL, array(1)");
    Path store = folder.resolve("store");
    linkcov("prepare", "--table", "avl", "--store", store, "--window=3").succeeded();
    // The window ends on 6 March, and the stray date and the row without one are read too.
    assertThat(Results.newest(store).reconciled().count("new_rows")).isEqualTo(13);

    spark.sql("ALTER TABLE avl DROP PARTITION (service_date = '2026-03-04')");
    spark.sql(
        "INSERT OVERWRITE avl PARTITION (service_date = '2026-03-05') SELECT route_id,"
            + " named_struct('id', 'mended'), stop_id, arrival_time, array(1) FROM ("
            + ROWS
            + ") WHERE day = '2026-03-05'");
    linkcov("prepare", "--table", "spark_catalog.default.avl", "--store", store, "--window=3")
        .succeeded();
    Results second = Results.newest(store).reconciled();
    assertThat(second.count("new_rows")).isEqualTo(3);
    assertThat(
            second.rows(
                "SELECT service_date, trip_id, spans[2].seconds FROM observations ORDER BY ALL"))
        .containsExactly("2026-03-04|t|180.0", "2026-03-05|mended|180.0", "2026-03-06|t|180.0");
  }

  @Test
  void inspectShowsAViewAndNamesWhatIsWrong() {
    spark.sql(
        "CREATE OR REPLACE VIEW renamed AS SELECT route_id, trip_id, stop_id AS halt, arrival_time"
            + " FROM ("
            + ROWS
            + ")");
    assertThat(linkcov("inspect", "--table", "renamed").out()).contains("stop_id = \"halt\"");
    assertThat(
            linkcov("inspect", "--table", "renamed", "--set=logs.columns.stop_id=halt")
                .succeeded()
                .out())
        .contains("table:/default.renamed", "18 of the first 18 rows", "2026-03-02 08:01:07");
    spark.sql("DROP VIEW renamed");
    assertThat(linkcov("inspect", "--table", "renamed").refusal())
        .contains("--table \"renamed\"", "cannot be found");
    assertThat(linkcov("inspect", "--table", "(SELECT 1)").refusal()).contains("Syntax error");
  }

  @Test
  void oneRowBeyondTheSampleTellsThatTheDayComesFirst() throws IOException {
    int trips = TableSample.ROWS;
    spark.sql(
        "CREATE TABLE avl USING parquet LOCATION '"
            + folder.resolve("avl")
            + "' AS SELECT '7' AS route_id, concat('t', id DIV 2) AS trip_id, concat('s', id % 2)"
            + " AS stop_id, concat(if(id < "
            + 2 * trips
            + ", '04', '13'), '/03/2026 08:0', id % 2, ':00') AS arrival_time FROM range(0, "
            + (2 * trips + 2)
            + ", 1, 1)");
    linkcov("prepare", "--table", "avl", "--store", folder.resolve("store")).succeeded();
    assertThat(
            Results.newest(folder.resolve("store"))
                .rows("SELECT service_date, count(*) FROM observations GROUP BY ALL ORDER BY ALL"))
        .containsExactly("2026-03-04|" + trips, "2026-03-13|1");
  }

  @Test
  void aFormatAndAPathAreATableToo() {
    spark.sql(ROWS).coalesce(1).write().orc(folder.resolve("orc").toString());
    DateChoice all = new DateChoice(Optional.empty(), Optional.empty(), OptionalInt.empty());
    assertThat(
            new TableLog(
                    Commands.cluster(),
                    "orc.`" + folder.resolve("orc") + "`",
                    Reading.settings(),
                    all)
                .files())
        .extracting(LogFile::size)
        .containsExactly(3L, 3L, 3L, 3L, 3L, 3L);
  }

  @Test
  void aTableThatSparkCannotReadIsNamed() throws IOException {
    create("day", "day");
    Files.write(filesOf("day=2026-03-03").get(0), new byte[100]);
    for (List<Object> command :
        List.of(
            List.<Object>of("inspect"),
            List.<Object>of("prepare", "--store", folder.resolve("store")))) {
      Result result = Commands.linkcov(command, "--table", "avl");
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).contains("--table \"avl\" cannot be read by Spark");
    }
  }
}
