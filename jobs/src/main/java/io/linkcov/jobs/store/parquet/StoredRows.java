package io.linkcov.jobs.store.parquet;

import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The rows of one Parquet file, a row group at a time. It closes the file at its end. */
public final class StoredRows implements Iterator<Row>, AutoCloseable {
  private final Path file;
  private final ParquetFileReader reader;
  private final MessageColumnIO columns;
  private final RowAssembly assembly;
  private @Nullable RecordReader<Row> records;
  private long left;
  private boolean closed;

  /**
   * @param wanted the columns to read
   * @param template the values of the others, and of those that the file lacks
   */
  public StoredRows(
      Storage storage,
      Path file,
      long length,
      StructType schema,
      Set<String> wanted,
      @Nullable Object[] template) {
    this.file = file;
    try {
      reader =
          ParquetFileReader.open(
              new Listed(storage, file, length),
              HadoopReadOptions.builder(storage.configuration(), file)
                  .usePageChecksumVerification()
                  .build());
    } catch (IOException | RuntimeException e) {
      throw unread(file, e);
    }
    MessageType stored = reader.getFileMetaData().getSchema();
    MessageType requested =
        new MessageType(
            stored.getName(),
            stored.getFields().stream().filter(field -> wanted.contains(field.getName())).toList());
    reader.setRequestedSchema(requested);
    columns =
        new ColumnIOFactory(reader.getFileMetaData().getCreatedBy()).getColumnIO(requested, stored);
    assembly = new RowAssembly(schema, requested, template);
  }

  @Override
  public boolean hasNext() {
    try {
      while (left == 0 && !closed) {
        PageReadStore pages = reader.readNextRowGroup();
        if (pages == null) {
          close();
        } else {
          records = columns.getRecordReader(pages, assembly);
          left = pages.getRowCount();
        }
      }
    } catch (IOException | ParquetRuntimeException e) {
      throw unread(file, e);
    }
    return left > 0;
  }

  @Override
  public Row next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    left--;
    return Objects.requireNonNull(records).read();
  }

  @Override
  public void close() {
    try {
      if (!closed) {
        closed = true;
        records = null;
        reader.close();
      }
    } catch (IOException e) {
      throw unread(file, e);
    }
  }

  /** Only the deepest cause of a failure is shown, so the file's name must be in that. */
  private static IllegalStateException unread(Path file, Exception cause) {
    IllegalStateException failure =
        new IllegalStateException("cannot read " + Storage.show(file) + ": " + cause);
    failure.addSuppressed(cause);
    return failure;
  }

  /** A file whose length is known, which spares a request. */
  private record Listed(Storage storage, Path file, long length) implements InputFile {
    @Override
    public long getLength() {
      return length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(storage.of(file).open(file));
    }

    @Override
    public String toString() {
      return file.getName();
    }
  }
}
