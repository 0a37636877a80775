package io.linkcov.jobs.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file's rows as text, so that one parser serves all logs. Each file has its own schema,
 * and folders such as {@code route_id=7} add their columns.
 */
final class ParquetRows implements Rows {
  private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

  private final ParquetFileReader reader;
  private final MessageType schema;
  private final Map<String, String> partitions = new LinkedHashMap<>();
  private @Nullable RecordReader<Group> records;
  private long left;
  private long row;

  public ParquetRows(Storage storage, LogFile file, Piece piece) throws IOException {
    reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(file.location(), storage.configuration()),
            HadoopReadOptions.builder(storage.configuration())
                .withRange(piece.from(), piece.to())
                .build());
    MessageType all = reader.getFileMetaData().getSchema();
    schema =
        new MessageType(
            all.getName(),
            all.getFields().stream()
                .filter(f -> f.isPrimitive() && !f.isRepetition(Type.Repetition.REPEATED))
                .toList());
    reader.setRequestedSchema(schema);
    row = piece.firstLine();
    for (Path folder = file.location().getParent(); folder != null; folder = folder.getParent()) {
      String[] parts = folder.getName().split("=", 2);
      if (parts.length == 2 && !schema.containsField(parts[0])) {
        String value = URLDecoder.decode(parts[1].replace("+", "%2B"), UTF_8);
        partitions.putIfAbsent(parts[0], value.replace("__HIVE_DEFAULT_PARTITION__", ""));
      }
    }
  }

  public List<String> header() {
    return Stream.concat(
            schema.getFields().stream().map(Type::getName), partitions.keySet().stream())
        .toList();
  }

  /** Runs of whole row groups. */
  public List<Piece> pieces(long size) {
    List<Piece> pieces = new ArrayList<>();
    long from = 0;
    long firstRow = 1;
    long rows = 0;
    for (BlockMetaData group : reader.getRowGroups()) {
      if (group.getStartingPos() - from >= Piece.BYTES / 4) {
        pieces.add(new Piece(from, group.getStartingPos(), firstRow));
        from = group.getStartingPos();
        firstRow = rows + 1;
      }
      rows += group.getRowCount();
    }
    pieces.add(new Piece(from, size, firstRow));
    return pieces;
  }

  @Override
  public @Nullable Cells next() throws IOException {
    try {
      while (records == null || left == 0) {
        PageReadStore pages = reader.readNextRowGroup();
        if (pages == null) {
          return null;
        }
        left = pages.getRowCount();
        records =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
      }
      left--;
      Group group = records.read();
      Stream<String> stored =
          IntStream.range(0, schema.getFieldCount())
              .mapToObj(
                  i -> group.getFieldRepetitionCount(i) == 0 ? "" : CsvRows.clean(text(group, i)));
      return new Cells(
          Stream.concat(stored, partitions.values().stream()).toArray(String[]::new), row++, true);
    } catch (RuntimeException e) {
      // Parquet reports damaged pages with exceptions of every kind.
      throw new IOException("damaged Parquet near row " + row, e);
    }
  }

  private String text(Group group, int field) {
    PrimitiveType type = schema.getType(field).asPrimitiveType();
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    return switch (type.getPrimitiveTypeName()) {
      case INT32 -> number(group.getInteger(field, 0), logical);
      case INT64 -> number(group.getLong(field, 0), logical);
      case INT96 -> {
        ByteBuffer bytes = group.getInt96(field, 0).toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        yield Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_EPOCH) * 86_400, nanos)
            .toString();
      }
      // pandas turns whole numbers into doubles wherever a column has a gap.
      case DOUBLE -> plain(group.getDouble(field, 0));
      case FLOAT -> plain(group.getFloat(field, 0));
      case BOOLEAN -> group.getBoolean(field, 0) ? "1" : "0";
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          logical instanceof DecimalLogicalTypeAnnotation decimal
              ? new BigDecimal(
                      new BigInteger(group.getBinary(field, 0).getBytes()), decimal.getScale())
                  .toPlainString()
              : group.getBinary(field, 0).toStringUsingUTF8();
    };
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : "";
  }

  private static String number(long value, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (logical instanceof TimeLogicalTypeAnnotation time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(
          LocalTime.MIDNIGHT.plus(value, unit(time.getUnit())));
    }
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      String utc = Instant.EPOCH.plus(value, unit(time.getUnit())).toString();
      return time.isAdjustedToUTC() ? utc : utc.substring(0, utc.length() - 1);
    }
    int scale = logical instanceof DecimalLogicalTypeAnnotation decimal ? decimal.getScale() : 0;
    return BigDecimal.valueOf(value, scale).toPlainString();
  }

  private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
    return ChronoUnit.valueOf(unit.name());
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
