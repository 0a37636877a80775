package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.PublishedFlags;
import io.linkcov.jobs.output.report.RunReport;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "report",
    header = "Write a run's HTML report again.",
    description =
        "%nEvery run writes its own report. This replaces one that is lost, or that an earlier"
            + " linkcov wrote. The tables do not change.%n",
    footer = {"", "Example:", "  linkcov report --store store/"})
public final class ReportCommand implements Job {
  @Mixin private PublishedFlags published = new PublishedFlags();

  @Override
  public int run(Context context) {
    Run run = published.run(context);
    context.terminal().progress("Writing the report of run %s", run.id());
    RunReport.write(context.cluster(), run, run.manifest());
    context.terminal().print("%s", Storage.show(RunReport.index(run)));
    return 0;
  }
}
