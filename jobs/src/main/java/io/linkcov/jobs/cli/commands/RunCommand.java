package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.DatabaseFlag;
import io.linkcov.jobs.cli.flags.DateFlags;
import io.linkcov.jobs.cli.flags.ImputationFlag;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.PublishFlag;
import io.linkcov.jobs.cli.flags.RunFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.cli.flags.VisitFlags;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    header = "Read stop logs, fit every route and publish the results.",
    description = {
      "%nReads the new and changed files into the store, finds each route's stops, and fits one"
          + " posterior for each pattern, day type and period. A run that was cut off goes on where"
          + " it stopped.%n"
    },
    footer = {
      "",
      "Examples:",
      "  linkcov run --input logs/ --store store/",
      "  linkcov run --table avl.stop_visits --store store/ --window 28",
      "  linkcov run --input logs/ --store store/ --routes 19,2 --set time-zone=Europe/Zurich",
      "  linkcov run --input hdfs:///avl --store hdfs:///linkcov --window 28 --master yarn"
    })
public final class RunCommand implements Job {
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private RunFlags run = new RunFlags();
  @Mixin private DateFlags dates = new DateFlags();
  @Mixin private ImputationFlag imputation = new ImputationFlag();
  @Mixin private SettingsFlags settings = new SettingsFlags();
  @Mixin private PublishFlag publish = new PublishFlag();
  @Mixin private DatabaseFlag database = new DatabaseFlag();
  @Mixin private VisitFlags visits = new VisitFlags();

  @Override
  public int run(Context context) {
    Pipeline pipeline =
        new Pipeline(context, settings.settings(context, run.seed()), database.name(context));
    Prepare.Request request = pipeline.request(input, dates, run);
    try (StoreWriter writer = pipeline.open(run.store)) {
      publish.applyTo(writer);
      Run published = publish(pipeline, writer, request);
      ClosingSummary.print(writer, published, context);
      return run.status(published.manifest());
    }
  }

  private Run publish(Pipeline pipeline, StoreWriter writer, Prepare.Request request) {
    Optional<Run> earlier = writer.publishedByEarlierAttempt();
    if (earlier.isPresent()) {
      pipeline
          .context()
          .terminal()
          .progress("An earlier attempt of this job has already published its run");
      pipeline.afterPublishing(writer);
      return earlier.get();
    }
    pipeline.mendVisits(writer, request, visits);
    return pipeline.estimate(writer, pipeline.prepare(writer, request), imputation.mode);
  }
}
