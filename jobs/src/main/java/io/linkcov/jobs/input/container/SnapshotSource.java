package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.bytes.Snapshots;
import io.linkcov.jobs.input.parquet.ParquetRecords;
import io.linkcov.jobs.input.realtime.Snapshot;
import io.linkcov.jobs.input.realtime.TreeMessage;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The snapshots of a file, an archive or a Parquet table, one after another. */
interface SnapshotSource extends Closeable {
  /** Opens those of one piece. */
  interface Opener extends Serializable {
    SnapshotSource open(Storage storage, Piece piece) throws IOException;
  }

  /**
   * What should be a snapshot.
   *
   * @param decoded gives nothing where it is none
   */
  record Item(String name, long bytes, Supplier<Optional<Snapshot>> decoded) {
    /**
     * Nothing where it is broken. None of it is used then, since damage cannot be told from a cut.
     */
    <T> Optional<T> read(Function<Snapshot, T> reading) {
      try {
        return decoded.get().map(reading);
      } catch (UncheckedIOException damaged) {
        return Optional.empty();
      }
    }
  }

  /** Null at the end. */
  @Nullable Item next() throws IOException;

  static SnapshotSource of(Snapshots files) {
    return new SnapshotSource() {
      @Override
      public @Nullable Item next() throws IOException {
        Snapshots.Member member = files.next();
        return member == null
            ? null
            : new Item(
                member.name(),
                member.bytes() == null ? 0 : member.bytes().length,
                () -> Snapshot.of(member));
      }

      @Override
      public void close() throws IOException {
        files.close();
      }
    };
  }

  static SnapshotSource of(ParquetRecords records, String file) {
    return new SnapshotSource() {
      @Override
      public @Nullable Item next() throws IOException {
        Map<String, Object> tree = records.tree();
        return tree == null
            ? null
            : new Item(
                file + ":" + records.row(), 0, () -> Snapshot.ofRecord(new TreeMessage(tree)));
      }

      @Override
      public void close() throws IOException {
        records.close();
      }
    };
  }
}
