package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.align.FitKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One fit's rows of each table, without the key, in Avro's binary form. This is what a checkpoint
 * holds. Values are set by their column's name, and Avro holds them to its type.
 */
final class FitRows implements Serializable {
  private static final long serialVersionUID = 2;

  private final EnumMap<Table, byte[]> tables = new EnumMap<>(Table.class);

  /** Takes the rows of one table. */
  static final class Sink {
    private final Schema schema;
    private final GenericDatumWriter<GenericRecord> writer;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);

    private Sink(Table table) {
      schema = schema(table);
      writer = new GenericDatumWriter<>(schema);
    }

    /** A row whose columns are all null. */
    Cells row() {
      return new Cells(this, new GenericData.Record(schema));
    }
  }

  /** A row in the making. */
  record Cells(Sink sink, GenericRecord values) {
    /** Refuses a column that the table lacks, and a number that is not one. */
    Cells set(String column, @Nullable Object value) {
      values.put(column, toAvro(value));
      return this;
    }

    void add() {
      Storage.unchecked(
          () -> {
            sink.writer.write(values, sink.encoder);
            return this;
          });
    }
  }

  void put(Table table, Consumer<Sink> rows) {
    Sink sink = new Sink(table);
    rows.accept(sink);
    tables.put(
        table,
        Storage.unchecked(
            () -> {
              sink.encoder.flush();
              return sink.bytes.toByteArray();
            }));
  }

  List<Row> rows(Table table, FitKey key) throws IOException {
    List<Table.Definition> columns = table.columns();
    GenericDatumReader<GenericRecord> reader = new GenericDatumReader<>(schema(table));
    BinaryDecoder in =
        DecoderFactory.get().binaryDecoder(tables.getOrDefault(table, new byte[0]), null);
    List<Row> rows = new ArrayList<>();
    while (!in.isEnd()) {
      GenericRecord record = reader.read(null, in);
      @Nullable Object[] values = new Object[columns.size()];
      for (int i = 0; i < values.length; i++) {
        Object value = record.get(i);
        values[i] = value == null ? null : fromAvro(value, columns.get(i).type());
      }
      rows.add(Keys.row(key, values));
    }
    return rows;
  }

  private static Schema schema(Table table) {
    return Schema.createRecord(
        table.id(),
        "",
        "",
        false,
        table.columns().stream()
            .map(
                column ->
                    new Schema.Field(
                        column.name(),
                        Schema.createUnion(Schema.create(Schema.Type.NULL), type(column.type()))))
            .toList());
  }

  /** Dates and times go as ISO text. */
  private static Schema type(String sql) {
    return switch (sql) {
      case "DOUBLE", "INT", "BOOLEAN" -> Schema.create(Schema.Type.valueOf(sql));
      case "ARRAY<DOUBLE>" -> Schema.createArray(type("DOUBLE"));
      case "ARRAY<STRING>" -> Schema.createArray(type("STRING"));
      default -> Schema.create(Schema.Type.STRING);
    };
  }

  private static @Nullable Object toAvro(@Nullable Object value) {
    if (value instanceof Double number) {
      return finite(number);
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).map(FitRows::finite).boxed().toList();
    }
    return value instanceof LocalDate || value instanceof LocalDateTime ? value.toString() : value;
  }

  private static Object fromAvro(Object value, String sql) {
    return switch (sql) {
      case "STRING" -> value.toString();
      case "DATE" -> LocalDate.parse(value.toString());
      case "TIMESTAMP_NTZ" -> LocalDateTime.parse(value.toString());
      case "ARRAY<DOUBLE>" -> ((List<?>) value).stream().mapToDouble(Double.class::cast).toArray();
      case "ARRAY<STRING>" ->
          ((List<?>) value).stream().map(String::valueOf).toArray(String[]::new);
      default -> value;
    };
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new ArithmeticException("an estimate came out as " + number);
    }
    return number;
  }
}
