package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.store.StoreWriter;
import picocli.CommandLine.Option;

/** The flag for a look that is not to replace the latest run. */
public final class PublishFlag {
  @Option(
      names = "--no-publish",
      order = 31,
      description =
          "Write the run beside the latest, which stays the latest. Read it with --run ID.")
  private boolean aside;

  public void applyTo(StoreWriter writer) {
    if (aside) {
      writer.publishNothing();
    }
  }
}
