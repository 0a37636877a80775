package io.linkcov.jobs.platform.terminal;

/** Cells of the CSV that linkcov writes. */
public final class Csv {
  private Csv() {}

  /** Text that a spreadsheet would run as a formula gets an apostrophe in front. */
  public static String text(String value) {
    String safe = value.matches("(?s)\\s*[=+\\-@].*|[\\t\\r].*") ? "'" + value : value;
    boolean plain = !safe.isEmpty() && safe.chars().noneMatch(c -> "\",;\t\r\n".indexOf(c) >= 0);
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
