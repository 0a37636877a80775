package io.linkcov.jobs.store.parquet;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Makes rows of Parquet's values: the reverse of {@link RowSupport}. Their lists are Java's. A
 * column that the file lacks stays as the template has it.
 */
final class RowAssembly extends RecordMaterializer<Row> {
  private final Struct root;
  private @Nullable Row row;

  RowAssembly(StructType schema, GroupType stored, @Nullable Object[] template) {
    root = new Struct(schema, stored, template, made -> row = (Row) made);
  }

  @Override
  public Row getCurrentRecord() {
    return Objects.requireNonNull(row);
  }

  @Override
  public GroupConverter getRootConverter() {
    return root;
  }

  private static Converter converter(DataType type, Type stored, Consumer<Object> taker) {
    if (type instanceof StructType struct) {
      return new Struct(struct, stored.asGroupType(), new Object[struct.size()], taker);
    }
    if (type instanceof ArrayType array) {
      return new Elements(array.elementType(), stored.asGroupType(), taker);
    }
    return new Value(type, taker);
  }

  private static final class Struct extends GroupConverter {
    private final StructType schema;
    private final Converter[] fields;
    private final @Nullable Object[] template;
    private final Consumer<Object> taker;
    private @Nullable Object[] values;

    Struct(
        StructType schema, GroupType stored, @Nullable Object[] template, Consumer<Object> taker) {
      this.schema = schema;
      this.template = template;
      this.taker = taker;
      values = template;
      fields = new Converter[stored.getFieldCount()];
      for (int i = 0; i < fields.length; i++) {
        int place = schema.fieldIndex(stored.getFieldName(i));
        fields[i] =
            converter(
                schema.apply(place).dataType(), stored.getType(i), value -> values[place] = value);
      }
    }

    @Override
    public Converter getConverter(int field) {
      return fields[field];
    }

    @Override
    public void start() {
      values = template.clone();
    }

    @Override
    public void end() {
      taker.accept(new GenericRowWithSchema(values, schema));
    }
  }

  /** A list, whose one field is repeated and holds an element or nothing. */
  private static final class Elements extends GroupConverter {
    private final Consumer<Object> taker;
    private final GroupConverter repeated;
    private List<@Nullable Object> elements = new ArrayList<>();

    Elements(DataType type, GroupType stored, Consumer<Object> taker) {
      this.taker = taker;
      Converter element =
          converter(
              type,
              stored.getType(0).asGroupType().getType(0),
              value -> elements.set(elements.size() - 1, value));
      repeated =
          new GroupConverter() {
            @Override
            public Converter getConverter(int field) {
              return element;
            }

            @Override
            public void start() {
              elements.add(null);
            }

            @Override
            public void end() {}
          };
    }

    @Override
    public Converter getConverter(int field) {
      return repeated;
    }

    @Override
    public void start() {
      elements = new ArrayList<>(elements.size());
    }

    @Override
    public void end() {
      taker.accept(elements);
    }
  }

  private static final class Value extends PrimitiveConverter {
    private final boolean date;
    private final boolean time;
    private final boolean text;
    private final Consumer<Object> taker;
    private String[] dictionary = {};

    Value(DataType type, Consumer<Object> taker) {
      this.taker = taker;
      date = type.sql().equals("DATE");
      time = type.sql().equals("TIMESTAMP_NTZ");
      text = type.sql().equals("STRING");
    }

    @Override
    public boolean hasDictionarySupport() {
      return text;
    }

    @Override
    public void setDictionary(Dictionary stored) {
      dictionary = new String[stored.getMaxId() + 1];
      Arrays.setAll(dictionary, id -> stored.decodeToBinary(id).toStringUsingUTF8());
    }

    @Override
    public void addValueFromDictionary(int id) {
      taker.accept(dictionary[id]);
    }

    @Override
    public void addBinary(Binary value) {
      taker.accept(value.toStringUsingUTF8());
    }

    @Override
    public void addBoolean(boolean value) {
      taker.accept(value);
    }

    @Override
    public void addDouble(double value) {
      taker.accept(value);
    }

    @Override
    public void addInt(int value) {
      taker.accept(date ? LocalDate.ofEpochDay(value) : value);
    }

    @Override
    public void addLong(long value) {
      taker.accept(
          time
              ? LocalDateTime.ofInstant(
                  Instant.EPOCH.plus(value, ChronoUnit.MICROS), ZoneOffset.UTC)
              : value);
    }
  }
}
