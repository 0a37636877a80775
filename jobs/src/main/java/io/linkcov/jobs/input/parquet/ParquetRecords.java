package io.linkcov.jobs.input.parquet;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.util.HadoopCodecs;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The records of a Parquet file, or of some of its row groups. */
public final class ParquetRecords implements Closeable {
  private final ParquetFileReader reader;
  private final String name;
  private final Columns columns;
  private final MessageType schema;
  private @Nullable RecordReader<Group> records;
  private long left;
  private long row;

  /** Lists are read only where they are asked for. */
  public ParquetRecords(Storage storage, LogFile file, Piece piece, boolean withLists)
      throws IOException {
    name = file.name();
    reader = open(storage, file, piece);
    columns = new Columns(reader.getFileMetaData().getSchema(), name, withLists);
    schema = columns.schema();
    reader.setRequestedSchema(schema);
    row = piece.firstLine() - 1;
  }

  private static ParquetFileReader open(Storage storage, LogFile file, Piece piece)
      throws IOException {
    try {
      return ParquetFileReader.open(
          HadoopInputFile.fromPath(file.location(), storage.configuration()),
          HadoopReadOptions.builder(storage.configuration())
              .withRange(piece.from(), piece.to())
              .withCodecFactory(
                  new Codecs(HadoopCodecs.newFactory(storage.configuration(), 0), file.name()))
              .usePageChecksumVerification()
              .build());
    } catch (RuntimeException | StackOverflowError e) {
      throw failure(file.name(), "it is cut off or damaged", e);
    }
  }

  /** Parquet reports damage with exceptions of every kind. */
  private static IOException failure(String name, String damage, Throwable cause) {
    if (cause instanceof ParquetCryptoRuntimeException) {
      throw new UserError(
          name
              + " is encrypted Parquet. Save a copy without encryption, or read it through Spark"
              + " with --table.",
          cause);
    }
    return new IOException(damage, cause);
  }

  public Columns columns() {
    return columns;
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

  /** The number of the last row that was read. */
  public long row() {
    return row;
  }

  /** The next row's cells, in the order of the columns' names. Null at the end. */
  public String @Nullable [] cells() throws IOException {
    return next(columns::cells);
  }

  /** The next row as maps by name, lists and text. Null at the end. */
  public @Nullable Map<String, Object> tree() throws IOException {
    return next(Trees::of);
  }

  private <T> @Nullable T next(Function<Group, T> reading) throws IOException {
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
                .getRecordReader(pages, new BoundedGroups(schema, name));
      }
      left--;
      T value = reading.apply(records.read());
      row++;
      return value;
    } catch (UserError e) {
      throw e;
    } catch (RuntimeException e) {
      throw failure(name, "damaged Parquet near row " + (row + 1), e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
