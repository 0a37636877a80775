package io.linkcov.jobs.cli.flags;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that mend or change the stored visits before a run. */
public final class VisitFlags {
  @Option(
      names = "--recover-visits",
      order = 72,
      description =
          "Where stored visits have gone missing, read their logs again, and give up those whose"
              + " logs are gone too.")
  public boolean recover;

  @Option(
      names = "--restore-visits",
      paramLabel = "FILE",
      order = 73,
      description =
          "Use again the earlier visits of this log file, of those in this folder, or in this"
              + " folder of earlier-visits/. Repeatable.")
  public List<String> restore = new ArrayList<>();

  @Option(
      names = "--withdraw-visits",
      paramLabel = "FILE",
      order = 74,
      description =
          "Take the stored visits of this log file, or of those in this folder, out of use. They"
              + " can be restored. Repeatable.")
  public List<String> withdraw = new ArrayList<>();
}
