package io.linkcov.jobs.cli.flags;

import picocli.CommandLine.Option;

/** The flag that lets a run go on after stored visits were lost. */
public final class RecoveryFlag {
  @Option(
      names = "--recover-visits",
      order = 72,
      description =
          "Where stored visits have gone missing, read their logs again, and give up those whose"
              + " logs are gone too.")
  public boolean asked;
}
