package io.linkcov.jobs.cli.commands;

import io.linkcov.experiments.simulation.Conditions;
import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.ImputationFlag;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.experiments.simulate.CityFeed;
import io.linkcov.jobs.experiments.simulate.CityFiles;
import io.linkcov.jobs.experiments.simulate.Findings;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Run;
import io.linkcov.records.feed.Stops;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    header =
        "Simulate a small city, run it, show the findings beside the truth, and propose a"
            + " timetable.",
    footer = {"", "Example:", "  linkcov demo"})
public final class DemoCommand implements Job {
  /**
   * Enough for the clock, the street and the bus each to show, and for the far pairs to stay plain.
   */
  private static final Conditions CONDITIONS = new Conditions(1.5, 0.4);

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "Where the logs and the store go. linkcov-demo unless given.")
  private String output = "linkcov-demo";

  @Option(names = "--store", paramLabel = "DIR", description = "Where the store goes instead.")
  private @Nullable String store;

  @Option(names = "--seed", paramLabel = "N", order = 60, description = "The sampler's seed.")
  private long seed = Settings.DEFAULT_SEED;

  @Mixin private ImputationFlag imputation = new ImputationFlag();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Override
  public int run(Context context) {
    Pipeline pipeline = new Pipeline(context, settings.settings(context, seed));
    SimulateCommand simulate = new SimulateCommand();
    SimulatedCity city = simulate.city(CONDITIONS);
    Path folder = simulate.write(context, output, city, true);
    List<String> inputs = List.of(new Path(folder, CityFiles.LOGS).toString());
    InputFiles files = InputFiles.find(context.storage(), inputs, Optional.empty());
    String feed = new Path(folder, CityFeed.FOLDER).toString();

    Run run =
        pipeline.run(
            store != null ? store : new Path(folder, "store").toString(),
            new Prepare.Request(
                inputs,
                files,
                DateChoice.ALL,
                new TreeSet<>(),
                new FeedVersions(context.storage(), List.of(feed), "", Stops.NONE),
                new FeedMaps(context.storage(), List.of(feed), "")),
            imputation.mode);
    Findings.print(context.cluster().session(), run, city, context.terminal());
    context.terminal().print("");
    new Proposing(context, run, run.manifest().toSettings())
        .write(
            Optional.of(feed),
            Optional.empty(),
            Set.of(),
            Storage.show(new Path(folder, "timetable")));
    return 0;
  }
}
