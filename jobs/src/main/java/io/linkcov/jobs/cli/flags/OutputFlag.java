package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import picocli.CommandLine.Option;

/** The folder for a command's results. */
public final class OutputFlag {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      order = 4,
      description = "Where to write. What this command wrote there before is replaced.")
  private String output = "";

  public OutputFolder claim(Context context, ResultKind kind) {
    return OutputFolder.claim(context.storage(), output, kind);
  }

  public String given() {
    return output;
  }
}
