package io.linkcov.jobs.platform.terminal;

import java.io.PrintWriter;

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
}
