package io.linkcov.jobs.cli;

import io.linkcov.jobs.prepare.Prepare;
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
final class PrepareCommand implements Job {
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private RunFlags run = new RunFlags();
  @Mixin private DateFlags dates = new DateFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Override
  public int run(Context context) {
    Pipeline pipeline = new Pipeline(context, settings.settings(context, run.seed()));
    Prepare.Request request = pipeline.request(input, dates, run);
    try (StoreWriter writer = pipeline.open(run.store)) {
      Run prepared = pipeline.prepare(writer, request);
      Summary.print(writer.store(), prepared, context);
      return run.status(prepared.manifest());
    }
  }
}
