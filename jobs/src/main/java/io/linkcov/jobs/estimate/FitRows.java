package io.linkcov.jobs.estimate;

import io.linkcov.align.FitKey;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * One fit's rows of each table, without the key, as compact bytes. This is what a checkpoint holds.
 * Each value is a tag and its content.
 */
final class FitRows implements Serializable {
  private static final long serialVersionUID = 1;

  private final EnumMap<Table, byte[]> tables = new EnumMap<>(Table.class);

  /** Takes the rows of one table. */
  interface Sink {
    void add(@Nullable Object... values);
  }

  /** Refuses a row of the wrong width, and a number that is not one. */
  void put(Table table, Consumer<Sink> rows) {
    int width = table.columns().size();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    rows.accept(
        values -> {
          if (values.length != width) {
            throw new IllegalStateException(
                table.id() + " has " + width + " columns after its key");
          }
          for (Object value : values) {
            Storage.unchecked(() -> write(out, value));
          }
        });
    tables.put(table, bytes.toByteArray());
  }

  private static DataOutputStream write(DataOutputStream out, @Nullable Object value)
      throws IOException {
    if (value == null) {
      out.writeByte('0');
    } else if (value instanceof Double number) {
      out.writeByte('d');
      out.writeDouble(finite(number));
    } else if (value instanceof Integer number) {
      out.writeByte('i');
      out.writeInt(number);
    } else if (value instanceof Boolean flag) {
      out.writeByte(flag ? 'y' : 'n');
    } else if (value instanceof double[] numbers) {
      out.writeByte('a');
      out.writeInt(numbers.length);
      for (double number : numbers) {
        out.writeDouble(finite(number));
      }
    } else if (value instanceof String[] texts) {
      out.writeByte('S');
      out.writeInt(texts.length);
      for (String text : texts) {
        out.writeUTF(text);
      }
    } else {
      out.writeByte(value instanceof LocalDate ? 'D' : value instanceof LocalDateTime ? 'T' : 's');
      out.writeUTF(value.toString());
    }
    return out;
  }

  private static double finite(double number) {
    if (!Double.isFinite(number)) {
      throw new ArithmeticException("an estimate came out as " + number);
    }
    return number;
  }

  List<Row> rows(Table table, FitKey key) throws IOException {
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(tables.getOrDefault(table, new byte[0])));
    int width = table.columns().size();
    List<Row> rows = new ArrayList<>();
    while (in.available() > 0) {
      @Nullable Object[] values = new Object[width];
      for (int i = 0; i < width; i++) {
        values[i] = read(in);
      }
      rows.add(Keys.row(key, values));
    }
    return rows;
  }

  private static @Nullable Object read(DataInputStream in) throws IOException {
    return switch (in.readByte()) {
      case '0' -> null;
      case 'd' -> in.readDouble();
      case 'i' -> in.readInt();
      case 'y' -> true;
      case 'n' -> false;
      case 'a' -> {
        double[] numbers = new double[in.readInt()];
        for (int i = 0; i < numbers.length; i++) {
          numbers[i] = in.readDouble();
        }
        yield numbers;
      }
      case 'S' -> {
        String[] texts = new String[in.readInt()];
        for (int i = 0; i < texts.length; i++) {
          texts[i] = in.readUTF();
        }
        yield texts;
      }
      case 'D' -> LocalDate.parse(in.readUTF());
      case 'T' -> LocalDateTime.parse(in.readUTF());
      default -> in.readUTF();
    };
  }
}
