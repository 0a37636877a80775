package io.linkcov.jobs.output.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;

import io.linkcov.jobs.platform.terminal.Csv;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Prints a result. CSV and JSON stream, so that any size will do. */
final class ResultPrinter {
  private static final int TABLE_ROWS = 1000;
  private static final MathContext TABLE_DIGITS = new MathContext(6);
  private static final Map<String, String> KEEP_NULLS = Map.of("ignoreNullFields", "false");

  private ResultPrinter() {}

  static void print(Dataset<Row> result, Format format, Terminal terminal) {
    StructField[] fields = result.schema().fields();
    // Columns go by number, since a result may have odd names or the same one twice.
    Dataset<Row> numbered =
        result.toDF(
            IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new));
    if (format == Format.JSON) {
      Column[] named =
          IntStream.range(0, fields.length)
              .mapToObj(i -> col("c" + i).as(fields[i].name()))
              .toArray(Column[]::new);
      numbered
          .select(to_json(struct(named), KEEP_NULLS))
          .toLocalIterator()
          .forEachRemaining(row -> terminal.out().println(row.getString(0)));
    } else {
      Dataset<Row> texts =
          numbered.select(
              IntStream.range(0, fields.length)
                  .mapToObj(i -> asText(col("c" + i), fields[i].dataType()))
                  .toArray(Column[]::new));
      if (format == Format.CSV) {
        csv(texts, fields, terminal);
      } else {
        table(texts, fields, terminal);
      }
    }
    terminal.out().flush();
  }

  private static Column asText(Column column, DataType type) {
    boolean nested =
        type instanceof ArrayType || type instanceof MapType || type instanceof StructType;
    return nested ? to_json(column, KEEP_NULLS) : column.cast(DataTypes.StringType);
  }

  private static void csv(Dataset<Row> texts, StructField[] fields, Terminal terminal) {
    Iterator<Row> rows = texts.toLocalIterator();
    // Asking first makes a query that fails do so before anything is printed.
    boolean any = rows.hasNext();
    terminal
        .out()
        .println(
            Arrays.stream(fields)
                .map(field -> Csv.text(field.name()))
                .collect(Collectors.joining(",")));
    for (; any; any = rows.hasNext()) {
      Row row = rows.next();
      StringJoiner line = new StringJoiner(",");
      for (int i = 0; i < fields.length; i++) {
        boolean number = fields[i].dataType() instanceof NumericType;
        line.add(row.isNullAt(i) ? "" : number ? row.getString(i) : Csv.text(row.getString(i)));
      }
      terminal.out().println(line);
    }
  }

  private static void table(Dataset<Row> texts, StructField[] fields, Terminal terminal) {
    List<Row> rows = texts.takeAsList(TABLE_ROWS + 1);
    if (rows.size() == 1
        && fields.length == 1
        && !rows.get(0).isNullAt(0)
        && rows.get(0).getString(0).contains("\n")) {
      rows.get(0).getString(0).lines().forEach(line -> terminal.print("%s", Text.printable(line)));
      return;
    }
    TextTable table =
        new TextTable(Arrays.stream(fields).map(StructField::name).toArray(String[]::new));
    for (Row row : rows.subList(0, Math.min(TABLE_ROWS, rows.size()))) {
      table.add(
          IntStream.range(0, fields.length)
              .mapToObj(i -> cell(row, i, fields[i].dataType()))
              .toArray());
    }
    terminal.print("%s", table);
    if (rows.size() > TABLE_ROWS) {
      terminal.warn("These are the first " + TABLE_ROWS + " rows. --format csv prints them all.");
    }
  }

  private static String cell(Row row, int column, DataType type) {
    if (row.isNullAt(column)) {
      return "null";
    }
    String text = row.getString(column);
    if (!type.equals(DataTypes.DoubleType) || !Double.isFinite(Double.parseDouble(text))) {
      return text;
    }
    BigDecimal number = new BigDecimal(text);
    boolean large = number.precision() - number.scale() > TABLE_DIGITS.getPrecision();
    return (large ? number : number.round(TABLE_DIGITS)).stripTrailingZeros().toPlainString();
  }
}
