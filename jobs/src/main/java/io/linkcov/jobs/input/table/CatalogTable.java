package io.linkcov.jobs.input.table;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * A table or view, as Spark's own reader gives it. The field {@code id} of a struct {@code stop} is
 * {@code stop.id}.
 */
public final class CatalogTable {
  /** What starts the name of a table, or of one of its dates, where a file has its path. */
  public static final String SCHEME = "table:/";

  private final Dataset<Row> rows;
  private final String name;
  private final List<String> partitions;
  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final Map<String, DataType> types = new HashMap<>();
  private final Map<String, String> unread = new LinkedHashMap<>();

  /** Spark parses the name as an identifier, and never as a query. */
  public static CatalogTable open(Cluster cluster, String given) {
    SparkSession spark = cluster.tableSession();
    try {
      Dataset<Row> rows = spark.table(given);
      if (!spark.catalog().tableExists(given)) {
        // Spark also takes a format and a path for a table, as in delta.`/data/avl`.
        return new CatalogTable(rows, SCHEME + given, List.of());
      }
      org.apache.spark.sql.catalog.Table found = spark.catalog().getTable(given);
      String name =
          Stream.concat(
                  Stream.concat(
                      Stream.ofNullable(found.catalog())
                          .filter(catalog -> !catalog.equals("spark_catalog")),
                      Stream.ofNullable(found.namespace()).flatMap(Arrays::stream)),
                  Stream.of(found.name()))
              .collect(Collectors.joining("."));
      return new CatalogTable(
          rows, SCHEME + name.toLowerCase(Locale.ROOT), partitions(spark, given));
    } catch (AnalysisException e) {
      throw new UserError(
          Text.format(
              "--table %s cannot be read: %s%s",
              Text.quote(given),
              e.getSimpleMessage().strip().lines().findFirst().orElse(""),
              spark.conf().get("spark.sql.catalogImplementation").equals("hive")
                  ? ""
                  : " This Spark has no Hive support. Set SPARK_HOME to the Spark that your queries"
                      + " use."),
          e);
    }
  }

  private static List<String> partitions(SparkSession spark, String table)
      throws AnalysisException {
    try {
      return spark.catalog().listColumns(table).collectAsList().stream()
          .filter(column -> column.isPartition())
          .map(column -> column.name())
          .toList();
    } catch (UnsupportedOperationException e) {
      // Spark lists none where one is a transform, as Iceberg's days(time) is. A filter on the time
      // skips those.
      return List.of();
    }
  }

  private CatalogTable(Dataset<Row> rows, String name, List<String> partitions) {
    this.rows = rows;
    this.name = name;
    this.partitions = partitions;
    for (StructField field : rows.schema().fields()) {
      add(field.name(), col("`" + field.name().replace("`", "``") + "`"), field.dataType(), 1);
    }
  }

  private void add(String path, Column column, DataType type, int depth) {
    if (depth > Limits.DEPTH) {
      throw Limits.nested(name);
    }
    if (type instanceof StructType struct) {
      for (StructField field : struct.fields()) {
        add(path + "." + field.name(), column.getField(field.name()), field.dataType(), depth + 1);
      }
    } else if (RowText.READ.matcher(type.typeName()).matches()) {
      columns.put(path, column);
      types.put(path, type);
    } else {
      unread.put(path, "Spark's type " + type.typeName());
    }
  }

  /** Such as {@code table:/avl.stop_visits}, however the user wrote it. */
  public String name() {
    return name;
  }

  /** The columns that have no text come last, and have no cells. */
  public List<String> header() {
    return Stream.concat(columns.keySet().stream(), unread.keySet().stream()).toList();
  }

  public Map<String, String> unread() {
    return Map.copyOf(unread);
  }

  List<String> partitions() {
    return partitions.stream().filter(columns::containsKey).toList();
  }

  public Column column(String path) {
    return Objects.requireNonNull(columns.get(path));
  }

  DataType type(String path) {
    return Objects.requireNonNull(types.get(path));
  }

  Dataset<Row> rows() {
    return rows;
  }

  /**
   * The cells of the rows that pass a filter. Columns that are not wanted are left empty, and
   * unread.
   */
  public JavaRDD<String[]> cells(Column filter, Predicate<String> wanted) {
    return select(filter, wanted).javaRDD().map(RowText::cells);
  }

  /** The same for a few rows, on the driver. */
  public List<String[]> some(Column filter, int most) {
    return select(filter, path -> true).limit(most).collectAsList().stream()
        .map(RowText::cells)
        .toList();
  }

  private Dataset<Row> select(Column filter, Predicate<String> wanted) {
    List<Column> chosen = new ArrayList<>();
    columns.forEach(
        (path, column) ->
            chosen.add((wanted.test(path) ? column : functions.lit("")).as("c" + chosen.size())));
    return rows.filter(filter).select(chosen.toArray(Column[]::new));
  }

  /** Runs Spark's jobs on a table, and names the table if Spark cannot read it. */
  public static <T> T reading(String given, Supplier<T> jobs) {
    try {
      return jobs.get();
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them. A job that was aborted or cancelled
      // says so itself.
      Throwable root = ExceptionUtils.getRootCause(e);
      if (ExceptionUtils.indexOfType(e, UserError.class) >= 0
          || root instanceof OutOfMemoryError
          || String.valueOf(root.getMessage()).startsWith("Job ")) {
        throw e;
      }
      throw new UserError(
          Text.format(
              "--table %s cannot be read by Spark: %s. Try the same table in spark-sql, or give its"
                  + " files to --input.",
              Text.quote(given), root.toString().lines().findFirst().orElse("")),
          e);
    }
  }
}
