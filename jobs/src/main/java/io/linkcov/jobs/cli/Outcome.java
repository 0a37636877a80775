package io.linkcov.jobs.cli;

/**
 * How a command ended.
 *
 * @param message for a cluster's own page about the job
 * @param worthRetrying whether the same command may end otherwise when it is run again
 */
record Outcome(int status, String message, boolean worthRetrying) {
  /** The command did its work. A status other than 0 reports an alarm. */
  static Outcome finished(int status) {
    String alarm = "linkcov finished, and somebody should look: linkcov status says why.";
    return new Outcome(status, status == 0 ? "" : alarm, false);
  }

  /** The input or settings are at fault. */
  static Outcome mistake(String message) {
    return new Outcome(2, message, false);
  }

  static Outcome failure(String message) {
    return new Outcome(1, message, true);
  }
}
