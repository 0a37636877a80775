package io.linkcov.jobs.pipeline.fit;

import io.linkcov.jobs.platform.spark.Packer;
import io.linkcov.jobs.platform.spark.Unpacker;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.align.FitKey;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One fit's rows of each table, packed and without the key. This is what a checkpoint holds. Values
 * are set by their column's name, and held to its type.
 */
public final class FitRows implements Serializable {
  private static final long serialVersionUID = 1;

  /** It is part of the name of the checkpoints' folder, so that no other form is ever read. */
  public static final int FORM = 3;

  /** The tables that fits write, in the order in which a checkpoint has them. */
  public static final List<Table> TABLES =
      Table.ofRun().stream().filter(table -> table.columns().keyed() && !table.prepared()).toList();

  private final Map<Table, byte[]> tables = new EnumMap<>(Table.class);

  /** Takes the rows of one table. */
  static final class Sink {
    private final String[] types;
    private final Map<String, Integer> places = new HashMap<>();
    private final Packer out = new Packer();

    private Sink(Table table) {
      types = types(table);
      table.columns().own().forEach(column -> places.put(column.name(), places.size()));
    }

    /** A row whose columns are all null. */
    Cells row() {
      return new Cells(this, new Object[types.length]);
    }
  }

  /** A row in the making. */
  record Cells(Sink sink, @Nullable Object[] values) {
    /** Refuses a column that the table lacks. */
    Cells set(String column, @Nullable Object value) {
      values[Objects.requireNonNull(sink.places.get(column), column)] = value;
      return this;
    }

    /** Refuses a number that is not one. */
    void add() {
      for (int i = 0; i < values.length; i++) {
        Object value = values[i];
        sink.out.flag(value != null);
        if (value != null) {
          pack(value, sink.types[i], sink.out);
        }
      }
    }
  }

  void put(Table table, Consumer<Sink> rows) {
    Sink sink = new Sink(table);
    rows.accept(sink);
    tables.put(table, sink.out.bytes());
  }

  public List<Row> of(Table table, FitKey key) {
    List<Row> rows = new ArrayList<>();
    String[] types = types(table);
    for (Unpacker in = new Unpacker(bytes(table)); in.hasMore(); ) {
      @Nullable Object[] values = new Object[types.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = in.flag() ? unpack(types[i], in) : null;
      }
      rows.add(Keys.row(key, values));
    }
    return rows;
  }

  private byte[] bytes(Table table) {
    return tables.getOrDefault(table, new byte[0]);
  }

  /** Each table's length and rows, and then a checksum of those. */
  public byte[] toBytes() {
    int size = TABLES.stream().mapToInt(table -> Integer.BYTES + bytes(table).length).sum();
    ByteBuffer all = ByteBuffer.allocate(size + Long.BYTES);
    TABLES.forEach(table -> all.putInt(bytes(table).length).put(bytes(table)));
    return all.putLong(checksum(all.array(), size)).array();
  }

  /** Nothing where they are not what was written. */
  public static Optional<FitRows> of(byte[] bytes) {
    int size = bytes.length - Long.BYTES;
    ByteBuffer all = ByteBuffer.wrap(bytes);
    if (size <= 0 || all.getLong(size) != checksum(bytes, size)) {
      return Optional.empty();
    }
    FitRows rows = new FitRows();
    for (Table table : TABLES) {
      byte[] ofTable = new byte[all.getInt()];
      all.get(ofTable);
      rows.tables.put(table, ofTable);
    }
    return Optional.of(rows);
  }

  private static long checksum(byte[] bytes, int size) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, size);
    return sum.getValue();
  }

  private static String[] types(Table table) {
    return table.columns().own().stream()
        .map(column -> column.type().intern())
        .toArray(String[]::new);
  }

  private static void pack(Object value, String type, Packer out) {
    switch (type) {
      case "DOUBLE" -> out.number(finite((Double) value));
      case "INT" -> out.whole((Integer) value);
      case "BOOLEAN" -> out.flag((Boolean) value);
      case "STRING" -> out.text((String) value);
      case "DATE" -> out.date((LocalDate) value);
      case "TIMESTAMP_NTZ" -> out.dateTime((LocalDateTime) value);
      case "ARRAY<DOUBLE>" -> {
        out.whole(((double[]) value).length);
        for (double number : (double[]) value) {
          out.number(finite(number));
        }
      }
      case "ARRAY<STRING>" -> {
        out.whole(((List<?>) value).size());
        ((List<?>) value).forEach(text -> out.text((String) text));
      }
      default -> throw new IllegalArgumentException("no fit has a column of " + type);
    }
  }

  private static Object unpack(String type, Unpacker in) {
    return switch (type) {
      case "DOUBLE" -> in.number();
      case "INT" -> in.integer();
      case "BOOLEAN" -> in.flag();
      case "STRING" -> in.text();
      case "DATE" -> in.date();
      case "TIMESTAMP_NTZ" -> in.dateTime();
      case "ARRAY<DOUBLE>" -> {
        double[] numbers = new double[in.integer()];
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = in.number();
        }
        yield numbers;
      }
      case "ARRAY<STRING>" ->
          IntStream.range(0, in.integer()).mapToObj(i -> in.text()).toArray(String[]::new);
      default -> throw new IllegalArgumentException("no fit has a column of " + type);
    };
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new ArithmeticException("an estimate came out as " + number);
    }
    return number;
  }
}
