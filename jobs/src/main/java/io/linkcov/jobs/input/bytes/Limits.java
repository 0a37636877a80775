package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;

/** The limits on a log file, set well above real use. */
public final class Limits {
  public static final int LINE_LENGTH = 1 << 20;
  public static final int COLUMNS = 1000;

  /** An id or a name. Longer text is a row run into the next. */
  public static final int VALUE_LENGTH = 1000;

  /** A quoted cell may hold line breaks, up to this many. */
  public static final int CELL_LINES = 20;

  /** Real logs shrink 5 to 30 times. */
  static final int EXPANSION = 200;

  /** A small file may expand as much as it likes. */
  static final long ALLOWANCE = 64L << 20;

  /** Layers of zip and compression. A zip of monthly zips of gzipped days has three. */
  static final int NESTING = 3;

  /** Members of one archive. Each is found through the archive's whole list. */
  static final int MEMBERS = 10_000;

  /**
   * Bytes of a workbook or an inner zip, which are held in memory. A full sheet has about 100 MB.
   */
  public static final int IN_MEMORY = 256 << 20;

  /** Bytes of one GTFS-Realtime snapshot. A city of 10,000 buses has about 1 MB. */
  static final int SNAPSHOT = 64 << 20;

  /** Levels of a JSON record or a Parquet schema. A whole snapshot in Parquet has ten. */
  public static final int DEPTH = 20;

  /** Objects and lists in one snapshot. The trip updates of 10,000 buses have about 1,000,000. */
  public static final int PARTS = 3_000_000;

  private Limits() {}

  public static UserError tooManyParts(String file) {
    return new UserError(
        Text.format("%s has a snapshot of more than the limit of %,d parts.", file, PARTS));
  }

  static UserError expands(String file) {
    return new UserError(
        Text.format(
            "%s expands to over %d times its size, which is the limit. If it is a real log, unpack"
                + " it first.",
            file, EXPANSION));
  }

  public static UserError longLine(String file, long line) {
    return new UserError(
        Text.format(
            "%s:%d: the line is longer than the limit of %,d characters. Is this a log with one row"
                + " per line?",
            file, line, LINE_LENGTH));
  }

  public static UserError nested(String file) {
    return new UserError(file + " is nested past the limit of " + DEPTH + " levels.");
  }
}
