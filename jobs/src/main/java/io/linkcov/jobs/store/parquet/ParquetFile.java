package io.linkcov.jobs.store.parquet;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;

import io.linkcov.jobs.platform.storage.Draft;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** One Parquet file in the making. It gets its name when it is finished. */
public final class ParquetFile {
  /** A task has a file of each table open, and each holds this much before it writes. */
  private static final long ROW_GROUP_BYTES = 32 << 20;

  /**
   * What a file holds, and how.
   *
   * @param ofRows the columns of the rows that it is given
   * @param schema those of them that it keeps
   * @param repeating whether its fractional numbers repeat enough for a dictionary of them to pay
   * @param codec as Spark's setting names it
   */
  public record Layout(StructType ofRows, StructType schema, boolean repeating, String codec)
      implements Serializable {}

  private final Path file;
  private final Draft draft;
  private final ParquetWriter<Row> writer;

  public ParquetFile(Storage storage, Path file, Layout layout) {
    this.file = file;
    RowSupport support = new RowSupport(layout.ofRows, layout.schema);
    String codec = layout.codec.toUpperCase(Locale.ROOT).replace("LZ4RAW", "LZ4_RAW");
    try {
      draft = storage.draft(file);
      Builder builder =
          new Builder(new Target(file, draft.out()), support)
              .withConf(storage.configuration())
              .withRowGroupSize(ROW_GROUP_BYTES)
              .withCompressionCodec(
                  CompressionCodecName.fromConf(codec.equals("NONE") ? null : codec));
      for (ColumnDescriptor column : support.messageType().getColumns()) {
        if (!layout.repeating && column.getPrimitiveType().getPrimitiveTypeName() == DOUBLE) {
          builder.withDictionaryEncoding(String.join(".", column.getPath()), false);
        }
      }
      writer = builder.build();
    } catch (IOException e) {
      throw unwritten(file, e);
    }
  }

  public void add(Row row) {
    try {
      writer.write(row);
    } catch (IOException e) {
      throw unwritten(file, e);
    }
  }

  public void finish() {
    try {
      writer.close();
      draft.install();
    } catch (IOException e) {
      throw unwritten(file, e);
    }
  }

  public void abandon() {
    try {
      draft.abandon();
    } catch (IOException e) {
      throw unwritten(file, e);
    }
  }

  private static UncheckedIOException unwritten(Path file, IOException cause) {
    return new UncheckedIOException("cannot write " + Storage.show(file), cause);
  }

  private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
    private final RowSupport support;

    Builder(OutputFile file, RowSupport support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
      return support;
    }
  }

  /** A stream that is already open, as Parquet's writer wants it. */
  private record Target(Path file, OutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      CountingOutputStream counted =
          new CountingOutputStream(new BufferedOutputStream(stream, 1 << 16));
      return new DelegatingPositionOutputStream(counted) {
        @Override
        public long getPos() {
          return counted.getByteCount();
        }

        @Override
        public void close() throws IOException {
          flush();
        }
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }

    @Override
    public String getPath() {
      return file.toString();
    }
  }
}
