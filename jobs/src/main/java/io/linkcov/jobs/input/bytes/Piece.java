package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.storage.LogFile;
import java.io.Serializable;

/**
 * A range of a file's bytes that one task reads.
 *
 * @param firstLine the number of its first line, or of its first row in Parquet
 */
public record Piece(long from, long to, long firstLine) implements Serializable {
  /** Large enough to be worth a task, and small enough to spread one big file over a cluster. */
  public static final long BYTES = 32L << 20;

  public static Piece whole(LogFile file) {
    return new Piece(0, file.size(), 1);
  }
}
