package io.linkcov.clusters;

import static io.linkcov.jobs.Commands.SHORT_CHAINS;
import static io.linkcov.jobs.Launcher.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Launcher;
import io.linkcov.jobs.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Logs in a Hive table and in an Iceberg table, which another Spark program writes. */
class TablesIT {
  private static final Path ICEBERG = ROOT.resolve("clusters/target/iceberg.jar");

  private static final String DELTA =
      ROOT.resolve("clusters/target/delta.jar")
          + ":"
          + ROOT.resolve("clusters/target/delta-storage.jar");

  @TempDir Path folder;
  private List<String> settings = List.of();

  private List<String> lake() {
    return List.of(
        "spark.sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
        "spark.sql.catalog.lake.type=hadoop",
        "spark.sql.catalog.lake.warehouse=" + folder.resolve("lake"));
  }

  private void sql(String... statements) throws Exception {
    Launcher.program(
            Site.JAVA,
            Site.QUICK_JVM,
            "@" + ROOT.resolve("conf/jvm.options"),
            "-Dspark.ui.enabled=false",
            Stream.concat(lake().stream(), settings.stream())
                .map(setting -> "-D" + setting)
                .toList(),
            "-cp",
            Site.SPARK_HOME
                + "/jars/*:"
                + ICEBERG
                + ":"
                + DELTA
                + ":"
                + ROOT.resolve("clusters/target/test-classes"),
            PlainSession.class.getName(),
            List.of(statements))
        .in(folder)
        .run()
        .succeeded();
  }

  private String onSite(Object... words) throws Exception {
    return Site.in(folder, new Configuration(false))
        .linkcov(words)
        .in(folder)
        .run()
        .succeeded()
        .out();
  }

  @Test
  void aHiveTableGivesWhatItsFilesGive() throws Exception {
    Reference reference = Reference.in(folder);
    sql(
        "CREATE TEMPORARY VIEW files USING csv OPTIONS (header true, path '"
            + reference.logs()
            + "/2026*')",
        "CREATE DATABASE avl",
        "SET hive.exec.dynamic.partition.mode = nonstrict",
        "CREATE TABLE avl.events STORED AS ORC PARTITIONED BY (dt) AS SELECT *,"
            + " left(substring_index(input_file_name(), '/', -1), 10) AS dt FROM files");
    Path store = folder.resolve("store");
    assertThat(onSite("inspect", "--table", "avl.events"))
        .contains("table:/avl.events", "in-out-stop");
    onSite("run", "--table", "avl.events", "--store", store, "--window=2", SHORT_CHAINS);
    assertThat(Results.latest(store).reconciled().numbers())
        .isEqualTo(reference.results().numbers());

    for (List<String> command :
        List.of(
            List.of("forecast", "--at=2026-03-03T12:00", "FROM forecasts ORDER BY ALL"),
            List.of(
                "evaluate",
                "--seen=0.5",
                "SELECT method, sum(trips) FROM scores GROUP BY ALL ORDER BY ALL"))) {
      Path ofTable = folder.resolve(command.get(0) + " of table");
      Path ofFiles = folder.resolve(command.get(0) + " of files");
      onSite(
          command.subList(0, 2),
          "--store",
          store,
          "--from=2026-03-03",
          "--table",
          "avl.events",
          "--output",
          ofTable);
      Commands.linkcov(
              command.subList(0, 2),
              "--store",
              store,
              "--from=2026-03-03",
              "--input",
              reference.logs(),
              "--output",
              ofFiles)
          .succeeded();
      assertThat(new Results(ofTable).rows(command.get(2)))
          .isNotEmpty()
          .isEqualTo(new Results(ofFiles).rows(command.get(2)));
    }
  }

  @Test
  void aTableIsReadAlikeUnderAnyModeAndZoneOfTheCluster() throws Exception {
    sql(
        "CREATE TABLE text USING csv PARTITIONED BY (year, month, day) AS SELECT '7' AS route_id,"
            + " 't' AS trip_id, concat('s', id) AS stop_id, concat('2026-03-02 10:0', id, ':07') AS"
            + " arrival_time, 2026 AS year, 3 AS month, 2 AS day FROM range(3) UNION ALL SELECT"
            + " '7', 't', 's3', NULL, 0, 0, 0",
        "CREATE TABLE clock (route_id STRING, trip_id STRING, stop_id STRING, arrival_time"
            + " TIMESTAMP, year INT, month INT, day INT) USING csv PARTITIONED BY (year, month,"
            + " day) LOCATION '"
            + folder.resolve("spark-warehouse/text")
            + "'",
        "MSCK REPAIR TABLE clock");
    Path store = folder.resolve("store");
    onSite(
        "prepare",
        "--table=clock",
        "--store",
        store,
        "--conf=spark.sql.ansi.enabled=true",
        "--conf=spark.sql.session.timeZone=Asia/Taipei");
    assertThat(
            Results.newest(store).reconciled().rows("SELECT start_time::VARCHAR FROM observations"))
        .containsExactly("2026-03-02 10:00:07");
  }

  private Results night(Path store) throws Exception {
    onSite(
        "prepare",
        "--table",
        "lake.avl.visits",
        "--store",
        store,
        "--window=3",
        "--conf=spark.jars=" + ICEBERG,
        lake().stream().map(setting -> "--conf=" + setting).toList());
    return Results.newest(store).reconciled();
  }

  private static String trips(String id, int fromDay, int toDay) {
    return ("INSERT INTO lake.avl.visits SELECT '7', '%s', concat('s', stop),"
            + " make_timestamp_ntz(2026, 3, day, 8, stop * stop, 7) FROM (SELECT int(id) AS day"
            + " FROM range(%d, %d)), (SELECT int(id) AS stop FROM range(3))")
        .formatted(id, fromDay, toDay + 1);
  }

  @Test
  void anIcebergTableIsReadByTheDaysOfItsWindow() throws Exception {
    sql(
        "CREATE TABLE lake.avl.visits (route_id STRING, trip_id STRING, stop_id STRING,"
            + " arrival_time TIMESTAMP_NTZ) USING iceberg PARTITIONED BY (days(arrival_time))",
        trips("t", 2, 9));
    try (Stream<Path> files =
        Files.list(folder.resolve("lake/avl/visits/data/arrival_time_day=2026-03-03"))) {
      for (Path file : files.toList()) {
        Files.writeString(file, "no Parquet");
      }
    }
    Path store = folder.resolve("store");
    assertThat(night(store).count("trips")).isEqualTo(3);

    sql(
        "DELETE FROM lake.avl.visits WHERE arrival_time >= TIMESTAMP_NTZ '2026-03-08 00:00:00'",
        trips("mended", 9, 9),
        trips("t", 10, 10));
    Results second = night(store);
    assertThat(second.count("new_rows")).isEqualTo(6);
    assertThat(
            second.rows(
                "SELECT service_date, trip_id, spans[2].seconds FROM observations ORDER BY ALL"))
        .containsExactly("2026-03-08|t|180.0", "2026-03-09|mended|180.0", "2026-03-10|t|180.0");
  }

  @Test
  void aDeltaTableWithADateIsReadByItsWindow() throws Exception {
    settings =
        List.of(
            "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
            "spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog");
    String table = "delta.`" + folder.resolve("delta") + "`";
    sql(
        "CREATE TABLE "
            + table
            + " USING delta AS SELECT '7' AS route_id, 't' AS trip_id, concat('s', stop) AS"
            + " stop_id, make_date(2026, 3, day) AS service_date, concat('08:0', stop * stop,"
            + " ':07') AS arrival_time FROM (SELECT int(id) AS day FROM range(2, 7)), (SELECT"
            + " int(id) AS stop FROM range(3))");
    Path store = folder.resolve("store");

    onSite(
        "prepare",
        "--table",
        table,
        "--store",
        store,
        "--window=3",
        "--conf=spark.jars=" + DELTA.replace(':', ','),
        settings.stream().map(setting -> "--conf=" + setting).toList());

    assertThat(
            Results.newest(store)
                .reconciled()
                .rows("SELECT service_date::VARCHAR FROM observations ORDER BY ALL"))
        .containsExactly("2026-03-04", "2026-03-05", "2026-03-06");
  }
}
