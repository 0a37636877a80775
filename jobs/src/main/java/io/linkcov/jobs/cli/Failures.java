package io.linkcov.jobs.cli;

import io.linkcov.jobs.terminal.Terminal;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import org.slf4j.LoggerFactory;

/** Turns whatever ended a command into one message and an exit status. */
final class Failures {
  private Failures() {}

  static int report(Throwable failure, Terminal terminal) {
    Throwable root = failure;
    // Spark wraps what a task threw, however deep.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UserError) {
        terminal.progress("linkcov: %s", Text.printable(String.valueOf(cause.getMessage())));
        return Main.USERS_FAULT;
      }
      root = cause;
    }
    LoggerFactory.getLogger(Failures.class).error("linkcov failed", failure);
    terminal.progress("linkcov failed: %s", root.toString().lines().findFirst().orElse(""));
    if (root instanceof OutOfMemoryError) {
      terminal.progress("Give it more memory, with --driver-memory or spark.executor.memory.");
    }
    terminal.progress(
        "Published runs are unchanged. The details are in %s",
        System.getProperty("linkcov.log", "the driver's log"));
    return 1;
  }
}
