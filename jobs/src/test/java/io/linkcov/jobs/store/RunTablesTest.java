package io.linkcov.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.spark.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spark's own reader and writer are the measure of those that a run uses. */
class RunTablesTest {
  private static final List<String> ROUTES = List.of("7", "007", "a/b", "Ä 北", "X".repeat(41));

  @TempDir Path folder;
  private final Cluster cluster = Commands.cluster();

  private Run run(String name) {
    return new Run(cluster.storage(), cluster.storage().resolve(folder.resolve(name).toString()));
  }

  /** Rows 1 and 2 have no value and an empty list wherever they may. */
  private static List<Row> rows(Table table) {
    return IntStream.range(0, ROUTES.size())
        .mapToObj(
            row ->
                RowFactory.create(
                    Arrays.stream(table.schema().fields())
                        .map(
                            column ->
                                column.name().equals("route_id")
                                    ? ROUTES.get(row)
                                    : column.name().equals("period")
                                        ? "day"
                                        : row == 1 && !Table.KEY.contains(column.name())
                                            ? null
                                            : value(column.dataType(), row))
                        .toArray()))
        .toList();
  }

  private static Object value(DataType type, int row) {
    if (type instanceof ArrayType list) {
      return row == 2
          ? new Object[0]
          : new Object[] {value(list.elementType(), row), null, value(list.elementType(), 9)};
    }
    if (type instanceof StructType struct) {
      return RowFactory.create(
          Arrays.stream(struct.fields()).map(field -> value(field.dataType(), row)).toArray());
    }
    return switch (type.sql()) {
      case "STRING" -> row == 0 ? "" : "Gare 🚌 " + row;
      case "INT" -> row - 2;
      case "BIGINT" -> 5_000_000_000L * row;
      case "DOUBLE" -> Math.PI * (row - 3);
      case "BOOLEAN" -> row % 2 == 0;
      case "DATE" -> LocalDate.of(1960 + 30 * row, 3, 29);
      default -> LocalDateTime.of(1960 + 30 * row, 3, 29, 2, 30, 1, 250_000_000);
    };
  }

  /** Whatever kind of list a row has. */
  private static String text(Object value) {
    if (value instanceof Row row) {
      return IntStream.range(0, row.size())
          .mapToObj(
              i ->
                  text(
                      row.get(i) instanceof scala.collection.Iterable<?>
                          ? row.getList(i)
                          : row.get(i)))
          .toList()
          .toString();
    }
    return value instanceof Object[] array
        ? text(Arrays.asList(array))
        : value instanceof List<?> list
            ? list.stream().map(RunTablesTest::text).toList().toString()
            : String.valueOf(value);
  }

  private static List<String> texts(List<Row> rows) {
    return rows.stream().map(RunTablesTest::text).sorted().toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"OBSERVATIONS", "SCHEDULED_TRIPS", "NOTICES", "FORECAST_MODELS"})
  void eachReadsWhatTheOtherWrote(Table table) {
    SparkSession spark = cluster.session();
    Run own = run("own");
    TableWriter.write(cluster, own, table, cluster.context().parallelize(rows(table), 7));
    assertThat(texts(own.read(spark, table).collectAsList())).isEqualTo(texts(rows(table)));

    Run bySpark = run("spark");
    Dataset<Row> data = spark.createDataFrame(rows(table), table.schema());
    (table == Table.OBSERVATIONS
            ? data.withColumn("route", functions.expr(ObservationRows.ROUTE_FOLDER))
                .write()
                .partitionBy("route", "period")
            : data.write())
        .parquet(bySpark.path(table).toString());
    assertThat(texts(RunRows.all(bySpark, table))).isEqualTo(texts(rows(table)));
    assertThat(texts(RunRows.of(cluster, own, table).collect())).isEqualTo(texts(rows(table)));
    assertThat(spark.read().parquet(own.path(table).toString()).schema())
        .isEqualTo(spark.read().parquet(bySpark.path(table).toString()).schema());
    assertThat(folders(own, table)).isEqualTo(folders(bySpark, table));
  }

  private static Set<String> folders(Run run, Table table) {
    return run.dataFiles(table).stream()
        .map(
            file ->
                file.getPath().getParent().toString().substring(run.folder().toString().length()))
        .collect(Collectors.toSet());
  }

  @Test
  void aWriteThatFailsLeavesNoFileAndTheNextNoneOfAnEarlierOne() throws IOException {
    Run run = run("run");
    TableWriter.write(
        cluster, run, Table.COUNTS, cluster.context().parallelize(rows(Table.COUNTS), 3));
    List<Row> flawed = List.of(RowFactory.create("trips", 1L), RowFactory.create("fits", "many"));
    assertThatThrownBy(() -> TableWriter.write(cluster, run, Table.COUNTS, flawed))
        .isInstanceOf(ClassCastException.class);
    assertThat(folder.resolve("run/counts")).isEmptyDirectory();

    TableWriter.write(cluster, run, Table.COUNTS, List.<Row>of());
    assertThat(new Results(folder.resolve("run")).rows("SELECT count(name) FROM counts"))
        .containsExactly("0");
  }

  @Test
  void aDamagedFileIsNamed() throws IOException {
    Run run = run("run");
    TableWriter.write(cluster, run, Table.NOTICES, rows(Table.NOTICES));
    Path file = folder.resolve("run/notices/part-00000-0.parquet");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
    assertThatThrownBy(() -> RunRows.all(run, Table.NOTICES))
        .hasMessageContaining("cannot read " + file);
  }
}
