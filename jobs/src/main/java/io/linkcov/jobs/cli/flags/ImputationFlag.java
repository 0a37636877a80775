package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.pipeline.fit.Imputation;
import picocli.CommandLine.Option;

/** Where the per-bus step runs. */
public final class ImputationFlag {
  @Option(
      names = "--imputation",
      paramLabel = "MODE",
      order = 40,
      description =
          "local runs each fit on one core. distributed spreads each sweep over the executors,"
              + " which pays only for huge fits. auto, the default, chooses by cost. The numbers"
              + " are the same.")
  public Imputation mode = Imputation.AUTO;
}
