package io.linkcov.jobs.logs.container;

import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;

/** The limits on a log file, set well above real use. */
public final class Limits {
  public static final int LINE_LENGTH = 1 << 20;
  public static final int COLUMNS = 1000;

  /** An id or a name. Longer text is a row run into the next. */
  public static final int VALUE_LENGTH = 1000;

  /** Real logs shrink 5 to 30 times. */
  static final int GZIP_EXPANSION = 200;

  /** A small file may expand as much as it likes. */
  static final long GZIP_ALLOWANCE = 64L << 20;

  private Limits() {}

  static UserError longLine(String file, long line) {
    return new UserError(
        Text.format(
            "%s:%d: the line is longer than the limit of %,d characters. Is this a log with one row"
                + " per line?",
            file, line, LINE_LENGTH));
  }
}
