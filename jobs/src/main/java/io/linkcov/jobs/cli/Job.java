package io.linkcov.jobs.cli;

/** A command whose flags have been parsed. */
interface Job {
  /** Returns the exit status. */
  int run(Context context);
}
