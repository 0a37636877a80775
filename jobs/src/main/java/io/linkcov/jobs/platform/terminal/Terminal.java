package io.linkcov.jobs.platform.terminal;

import java.io.PrintWriter;
import java.io.Writer;

/** Results go to standard output, and progress and warnings to standard error. */
public record Terminal(PrintWriter out, PrintWriter err) {
  public void print(String template, Object... values) {
    out.println(Text.format(template, values));
    out.flush();
  }

  public void progress(String template, Object... values) {
    err.println(Text.format(template, values));
    err.flush();
  }

  public void warn(String message) {
    progress("Warning: %s", Text.printable(message));
  }

  /** One that nobody reads. */
  public static Terminal silent() {
    return new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));
  }
}
