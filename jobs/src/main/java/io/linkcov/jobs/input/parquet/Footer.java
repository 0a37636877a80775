package io.linkcov.jobs.input.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/**
 * A Parquet file's footer. The library fails on one that names a type newer than itself, such as a
 * geometry, so it is shown the file with those names left out.
 *
 * @param unread what is in each column or group that cannot be read, by its path
 */
record Footer(InputFile file, Map<List<String>, String> unread) {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);
  private static final int TAIL = Integer.BYTES + MAGIC.length;

  static Footer of(InputFile file, String name) throws IOException {
    long start;
    FileMetaData footer;
    try (SeekableInputStream in = file.newStream()) {
      ByteBuffer tail =
          ByteBuffer.wrap(bytes(in, file.getLength() - TAIL, TAIL)).order(ByteOrder.LITTLE_ENDIAN);
      int length = tail.getInt();
      String magic = UTF_8.decode(tail).toString();
      if (magic.equals("PARE")) {
        throw encrypted(name);
      }
      start = file.getLength() - TAIL - length;
      if (!magic.equals("PAR1") || length < 0 || start < MAGIC.length) {
        throw new EOFException();
      }
      if (length > Limits.IN_MEMORY) {
        throw new UserError(
            Text.format(
                "%s has a Parquet footer past the limit of %d MB. Split the file.",
                name, Limits.IN_MEMORY >> 20));
      }
      footer = Util.readFileMetaData(new ByteArrayInputStream(bytes(in, start, length)));
    }
    if (footer.isSetEncryption_algorithm()) {
      throw encrypted(name);
    }
    Map<List<String>, String> unread = new HashMap<>();
    hideNewTypes(footer.getSchema(), name, unread);
    boolean hidden = !unread.isEmpty();
    footer.getRow_groups().stream()
        .map(RowGroup::getColumns)
        .flatMap(List::stream)
        .filter(ColumnChunk::isSetMeta_data)
        .map(ColumnChunk::getMeta_data)
        .forEach(
            column ->
                whyUnread(column).ifPresent(what -> unread.put(column.getPath_in_schema(), what)));
    if (!hidden
        && !(footer.isSetColumn_orders()
            && footer.getColumn_orders().stream().anyMatch(order -> !order.isSet()))) {
      return new Footer(file, unread);
    }
    footer.unsetColumn_orders();
    return new Footer(new SplicedFile(file, start, ending(footer)), unread);
  }

  private static byte[] bytes(SeekableInputStream in, long from, int length) throws IOException {
    if (from < 0) {
      throw new EOFException();
    }
    byte[] bytes = new byte[length];
    in.seek(from);
    in.readFully(bytes);
    return bytes;
  }

  private static UserError encrypted(String name) {
    return new UserError(
        name
            + " is encrypted Parquet. Save a copy without encryption, or read it through Spark with"
            + " --table.");
  }

  /** The schema comes as a list, in which each group is followed by its children. */
  private static void hideNewTypes(
      List<SchemaElement> schema, String file, Map<List<String>, String> unread) {
    List<String> path = new ArrayList<>();
    Deque<Integer> childrenLeft = new ArrayDeque<>();
    for (SchemaElement element : schema) {
      while (!childrenLeft.isEmpty() && childrenLeft.element() <= 0) {
        childrenLeft.pop();
        path.remove(path.size() - 1);
      }
      if (!childrenLeft.isEmpty()) {
        childrenLeft.push(childrenLeft.pop() - 1);
      }
      path.add(element.getName());
      childrenLeft.push(element.getNum_children());
      if (path.size() - 1 > Limits.DEPTH) {
        throw new UserError(
            file + ": its columns are nested past the limit of " + Limits.DEPTH + " levels.");
      }
      if (element.isSetLogicalType() && !element.getLogicalType().isSet()) {
        element.unsetLogicalType();
        unread.put(
            List.copyOf(path.subList(1, path.size())),
            "one of Parquet's newer types, such as FLOAT16, GEOMETRY or VARIANT");
      }
    }
  }

  private static Optional<String> whyUnread(ColumnMetaData column) {
    if (column.getCodec() == CompressionCodec.LZO) {
      return Optional.of("values compressed with LZO");
    }
    boolean splitIntegers =
        column.getEncodings().contains(Encoding.BYTE_STREAM_SPLIT)
            && column.getType() != Type.FLOAT
            && column.getType() != Type.DOUBLE;
    return splitIntegers
        ? Optional.of(column.getType() + " values in the encoding BYTE_STREAM_SPLIT")
        : column.getEncodings().contains(null)
            ? Optional.of("values in one of Parquet's newer encodings")
            : Optional.empty();
  }

  private static byte[] ending(FileMetaData footer) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(TAIL)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(out.size())
            .put(MAGIC)
            .array());
    return out.toByteArray();
  }
}
