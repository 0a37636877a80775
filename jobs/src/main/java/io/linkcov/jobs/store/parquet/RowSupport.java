package io.linkcov.jobs.store.parquet;

import static org.apache.parquet.schema.LogicalTypeAnnotation.dateType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.timestampType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Gives rows to Parquet's writer, in the types that Spark reads back as the schema's own. Every
 * column may be null, and lists have the standard three levels.
 */
final class RowSupport extends WriteSupport<Row> {
  private static final long MICROS = 1_000_000;

  /** A Parquet type, and how a value of it is written. */
  private record Form(Type type, BiConsumer<RecordConsumer, Object> writer) {}

  private final StructType schema;
  private final int[] places;
  private final Form[] columns;
  private @Nullable RecordConsumer consumer;

  /** Takes the schema of the rows, and that of the file, which may lack some of their columns. */
  RowSupport(StructType ofRows, StructType schema) {
    this.schema = schema;
    places = Arrays.stream(schema.fieldNames()).mapToInt(ofRows::fieldIndex).toArray();
    columns = forms(schema);
  }

  MessageType messageType() {
    return new MessageType("spark_schema", types(columns));
  }

  @Override
  public WriteContext init(Configuration configuration) {
    // By these two, Spark knows the schema and that the dates are on the proleptic calendar.
    return new WriteContext(
        messageType(),
        Map.of(
            "org.apache.spark.sql.parquet.row.metadata", schema.json(),
            "org.apache.spark.version", org.apache.spark.package$.MODULE$.SPARK_VERSION_SHORT()));
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public void write(Row row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < columns.length; i++) {
      field(out, columns[i], i, row.get(places[i]));
    }
    out.endMessage();
  }

  private static void field(RecordConsumer out, Form form, int index, @Nullable Object value) {
    if (value != null) {
      out.startField(form.type.getName(), index);
      form.writer.accept(out, value);
      out.endField(form.type.getName(), index);
    }
  }

  private static Form[] forms(StructType struct) {
    return Arrays.stream(struct.fields())
        .map(field -> form(field.name(), field.dataType()))
        .toArray(Form[]::new);
  }

  private static Type[] types(Form[] forms) {
    return Arrays.stream(forms).map(Form::type).toArray(Type[]::new);
  }

  private static Form form(String name, DataType type) {
    if (type instanceof StructType struct) {
      return group(name, forms(struct));
    }
    if (type instanceof ArrayType array) {
      return list(name, form("element", array.elementType()));
    }
    return switch (type.sql()) {
      case "BOOLEAN" ->
          new Form(
              Types.optional(BOOLEAN).named(name), (out, value) -> out.addBoolean((Boolean) value));
      case "INT" ->
          new Form(
              Types.optional(INT32).named(name), (out, value) -> out.addInteger((Integer) value));
      case "BIGINT" ->
          new Form(Types.optional(INT64).named(name), (out, value) -> out.addLong((Long) value));
      case "DOUBLE" ->
          new Form(
              Types.optional(DOUBLE).named(name), (out, value) -> out.addDouble((Double) value));
      case "STRING" -> new Form(Types.optional(BINARY).as(stringType()).named(name), new Texts());
      case "DATE" ->
          new Form(
              Types.optional(INT32).as(dateType()).named(name),
              (out, value) -> out.addInteger(Math.toIntExact(((LocalDate) value).toEpochDay())));
      case "TIMESTAMP_NTZ" ->
          new Form(
              Types.optional(INT64)
                  .as(timestampType(false, LogicalTypeAnnotation.TimeUnit.MICROS))
                  .named(name),
              (out, value) -> out.addLong(micros((LocalDateTime) value)));
      default -> throw new IllegalArgumentException("no table has a column of " + type.sql());
    };
  }

  private static long micros(LocalDateTime time) {
    return MICROS * time.toEpochSecond(ZoneOffset.UTC) + time.get(ChronoField.MICRO_OF_SECOND);
  }

  /** A key repeats from row to row, and is encoded once. */
  private static final class Texts implements BiConsumer<RecordConsumer, Object> {
    private String last = "";
    private Binary encoded = Binary.EMPTY;

    @Override
    public void accept(RecordConsumer out, Object value) {
      if (!last.equals(value)) {
        last = (String) value;
        encoded = Binary.fromConstantByteArray(last.getBytes(StandardCharsets.UTF_8));
      }
      out.addBinary(encoded);
    }
  }

  private static Form group(String name, Form[] fields) {
    return new Form(
        Types.optionalGroup().addFields(types(fields)).named(name),
        (out, value) -> {
          out.startGroup();
          for (int i = 0; i < fields.length; i++) {
            field(out, fields[i], i, ((Row) value).get(i));
          }
          out.endGroup();
        });
  }

  private static Form list(String name, Form element) {
    return new Form(
        Types.optionalList().element(element.type).named(name),
        (out, value) -> {
          out.startGroup();
          if (value instanceof double[] numbers) {
            numbers(out, numbers);
          } else {
            elements(out, element, objects(value));
          }
          out.endGroup();
        });
  }

  /** A row that Spark has read gives its lists as Scala's. */
  private static List<?> objects(Object list) {
    return list instanceof Object[] array
        ? Arrays.asList(array)
        : RowFactory.create(list).getList(0);
  }

  private static void numbers(RecordConsumer out, double[] numbers) {
    if (numbers.length > 0) {
      out.startField("list", 0);
      for (double number : numbers) {
        out.startGroup();
        out.startField("element", 0);
        out.addDouble(number);
        out.endField("element", 0);
        out.endGroup();
      }
      out.endField("list", 0);
    }
  }

  private static void elements(RecordConsumer out, Form element, List<?> values) {
    if (!values.isEmpty()) {
      out.startField("list", 0);
      for (Object value : values) {
        out.startGroup();
        field(out, element, 0, value);
        out.endGroup();
      }
      out.endField("list", 0);
    }
  }
}
