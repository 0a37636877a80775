package io.linkcov.jobs.logs;

import java.io.Serializable;

/**
 * A range of a file's bytes that one task reads.
 *
 * @param firstLine the number of its first line, or of its first row in Parquet
 */
record Piece(long from, long to, long firstLine) implements Serializable {
  /** Large enough to be worth a task, and small enough to spread one big file over a cluster. */
  static final long BYTES = 32L << 20;
}
