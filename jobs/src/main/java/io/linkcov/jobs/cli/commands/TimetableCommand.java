package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.OutputFlag;
import io.linkcov.jobs.cli.flags.PublishedFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "timetable",
    header = "Propose running times, and predict how punctual each timetable would be.",
    description =
        "%nDraws trips from a run's model and drives them under the current timetable, a proposed"
            + " one and any draft. Writes OUTPUT/time_bands.csv, tables, a report, and with --gtfs"
            + " that feed with the proposed times.%n",
    footer = {
      "",
      "Examples:",
      "  linkcov timetable --store store/ --gtfs feed.zip --output proposal/",
      "  linkcov timetable --store store/ --gtfs feed.zip --draft autumn.zip --output proposal/"
    })
public final class TimetableCommand implements Job {
  @Mixin private PublishedFlags published = new PublishedFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Mixin private OutputFlag output = new OutputFlag();

  @Option(
      names = "--gtfs",
      paramLabel = "FEED",
      order = 10,
      description = "The current timetable, as a GTFS folder or zip. The run's own unless given.")
  private @Nullable String gtfs;

  @Option(
      names = "--draft",
      paramLabel = "FEED",
      order = 11,
      description = "A timetable of your own to try, as a GTFS folder or zip.")
  private @Nullable String draft;

  @Option(
      names = "--routes",
      paramLabel = "ID",
      split = ",",
      order = 20,
      description = "Only these routes, as the logs name them.")
  private List<String> routes = new ArrayList<>();

  @Override
  public int run(Context context) {
    Run run = published.run(context);
    Settings trained = run.manifest().toSettings();
    new Proposing(
            context, run, trained.with(settings.overrides(context)).with(trained.calendarOnly()))
        .write(
            Optional.ofNullable(gtfs),
            Optional.ofNullable(draft),
            new TreeSet<>(routes),
            output.given());
    return 0;
  }
}
