package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;

/** A command whose flags have been parsed. */
public interface Job {
  /** Returns the exit status. */
  int run(Context context);
}
