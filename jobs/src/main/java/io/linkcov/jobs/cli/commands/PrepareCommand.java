package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.DateFlags;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.RunFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.cli.flags.VisitFlags;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "prepare",
    header = "Read stop logs into the store, and align their trips: the first half of run.",
    description =
        "%nWrites the links, observations and notices of a run that estimate then fits and"
            + " publishes.%n",
    footer = {"", "Example:", "  linkcov prepare --input logs/ --store store/ --window 28"})
public final class PrepareCommand implements Job {
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private RunFlags run = new RunFlags();
  @Mixin private DateFlags dates = new DateFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();
  @Mixin private VisitFlags visits = new VisitFlags();

  @Override
  public int run(Context context) {
    Pipeline pipeline = new Pipeline(context, settings.settings(context, run.seed()));
    Prepare.Request request = pipeline.request(input, dates, run);
    try (StoreWriter writer = pipeline.open(run.store)) {
      pipeline.mendVisits(writer, request, visits);
      Run prepared = pipeline.prepare(writer, request);
      ClosingSummary.print(writer, prepared, context);
      return run.status(prepared.manifest());
    }
  }
}
