package io.linkcov.jobs.input.container;

import io.linkcov.records.notice.Notices;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file's rows as text, whatever holds them. */
public interface Rows extends Closeable {
  /**
   * One row. Its cells are trimmed, and a missing one is empty.
   *
   * @param whole false where the file ends in the middle of its line
   */
  record Cells(String[] values, long line, boolean whole) {}

  /** A cell as rows have it, without padding. */
  static String clean(String cell) {
    return CsvRows.clean(cell);
  }

  /** The next row that is not blank, or null at the end. */
  @Nullable Cells next() throws IOException;

  /** What it has passed over that was no row. */
  default Notices notices() {
    return new Notices();
  }
}
