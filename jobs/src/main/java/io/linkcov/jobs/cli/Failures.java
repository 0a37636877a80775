package io.linkcov.jobs.cli;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** Turns whatever ended a command into one message and an exit status. */
final class Failures {
  /** A bucket that does not exist, or a missing permission. By name, since S3A may be absent. */
  private static final Set<String> REFUSALS =
      Set.of(
          "org.apache.hadoop.fs.s3a.UnknownStoreException",
          "org.apache.hadoop.security.AccessControlException",
          "java.nio.file.AccessDeniedException");

  private Failures() {}

  static Outcome report(Throwable failure, Context context) {
    Terminal terminal = context.terminal();
    if (context.cancelled()) {
      String message = "linkcov was stopped. Run the same command again to go on where it was.";
      terminal.progress("%s", message);
      return Outcome.failure(message);
    }
    Throwable root = failure;
    // Spark wraps what a task threw, however deep.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UserError) {
        return mistake(String.valueOf(cause.getMessage()), terminal);
      }
      if (REFUSALS.contains(cause.getClass().getName())) {
        return mistake(
            "Check the path, and your permissions on it. The file system said: " + firstLine(cause),
            terminal);
      }
      root = cause;
    }
    LoggerFactory.getLogger(Failures.class).error("linkcov failed", failure);
    String message = "linkcov failed: " + firstLine(root);
    terminal.progress("%s", message);
    if (root instanceof OutOfMemoryError) {
      terminal.progress("Give it more memory, with --driver-memory or spark.executor.memory.");
    }
    terminal.progress(
        "Published runs are unchanged. The details are in %s",
        System.getProperty("linkcov.log", "the driver's log"));
    return Outcome.failure(message);
  }

  private static Outcome mistake(String cause, Terminal terminal) {
    String message = "linkcov: " + Text.printable(cause);
    terminal.progress("%s", message);
    return Outcome.mistake(message);
  }

  private static String firstLine(Throwable failure) {
    return failure.toString().lines().findFirst().orElse("");
  }
}
