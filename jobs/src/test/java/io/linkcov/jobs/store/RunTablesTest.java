package io.linkcov.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.platform.spark.Cluster;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run's tables keep every value, and their folders. */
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
  void rowsComeBackAsTheyWereWritten(Table table) {
    Run run = run("run");
    run.tables(cluster).write(table, cluster.context().parallelize(rows(table), 7));

    assertThat(texts(run.read(cluster.session(), table).collectAsList()))
        .isEqualTo(texts(rows(table)));
  }

  @Test
  void aRoutesFolderIsItsIdWhereThatIsSafeAndElseItsHash() {
    run("run").tables(cluster).write(Table.OBSERVATIONS, rows(Table.OBSERVATIONS).subList(0, 3));

    assertThat(folder.resolve("run/observations").toFile().list())
        .containsExactlyInAnyOrder(
            "route=7",
            "route=007",
            "route=x" + DigestUtils.md5Hex("a/b").substring(0, 16),
            "_SUCCESS");
    assertThat(folder.resolve("run/observations/route=007/period=day")).isNotEmptyDirectory();
  }

  @Test
  void aTableKeepsNothingOfAnEarlierWriteAndHasItsColumnsWithoutRows() {
    TableFiles tables = run("run").tables(cluster);
    tables.write(Table.COUNTS, cluster.context().parallelize(rows(Table.COUNTS), 3));
    tables.write(Table.COUNTS, cluster.context().<Row>emptyRDD());

    assertThat(new Results(folder.resolve("run")).rows("SELECT count(name) FROM counts"))
        .containsExactly("0");
  }
}
