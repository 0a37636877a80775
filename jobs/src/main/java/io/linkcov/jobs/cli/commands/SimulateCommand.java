package io.linkcov.jobs.cli.commands;

import io.linkcov.experiments.simulation.Conditions;
import io.linkcov.experiments.simulation.PlantedChange;
import io.linkcov.experiments.simulation.Receiver;
import io.linkcov.experiments.simulation.SimulatedCity;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.experiments.simulate.CityFeed;
import io.linkcov.jobs.experiments.simulate.CityFiles;
import io.linkcov.jobs.experiments.simulate.CityPositions;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.model.LinkModel;
import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    header = "Write a simulated city's logs, and its true parameters.",
    description =
        "%nEach three routes share a street, and some stops go unlogged. DIR/logs gets one file a"
            + " day in the paper's in-out-stop layout, and DIR/true-*.csv the truth.%n",
    showDefaultValues = true,
    footer = {
      "",
      "Example:",
      "  linkcov simulate --output city/ --routes 30 --days 28",
      "  linkcov run --input city/logs --store city/store"
    })
public final class SimulateCommand implements Job {
  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      showDefaultValue = Visibility.NEVER,
      description = "Where to write.")
  private String output = "";

  @Option(names = "--routes", paramLabel = "N", description = "Routes, each with two directions.")
  private int routes = 3;

  @Option(names = "--links", paramLabel = "N", description = "Links of the longest routes.")
  private int links = 18;

  @Option(names = "--from", paramLabel = "DATE", description = "The first service date.")
  private LocalDate from = LocalDate.of(2026, 3, 2);

  @Option(names = "--days", paramLabel = "N", description = "Service dates.")
  private int days = 5;

  @Option(names = "--trips", paramLabel = "N", description = "Trips a day in each direction.")
  private int trips = 90;

  @Option(
      names = "--skip",
      paramLabel = "SHARE",
      description = "The share of stops that go unlogged.")
  private double skip = 0.1;

  @Option(
      names = "--rush",
      paramLabel = "SDS",
      description = "How much slower each link is at 08:00 and 17:30, in its own sds.")
  private double rush;

  @Option(
      names = "--traffic",
      paramLabel = "SDS",
      description = "The size of passing delays that buses on a street share, in the same unit.")
  private double traffic;

  @Option(
      names = "--timetable",
      description = "Write a GTFS feed too, in DIR/gtfs, with the stops' places.")
  private boolean timetable;

  @Option(
      names = "--positions",
      paramLabel = "SECONDS",
      arity = "0..1",
      fallbackValue = "30",
      showDefaultValue = Visibility.NEVER,
      description =
          "Write the same trips as GPS positions too, in DIR/positions, and their feed. They come"
              + " every 30 seconds unless given, with an error of 8 m.")
  private @Nullable Integer positions;

  @Option(
      names = "--change",
      paramLabel = "STOP..STOP",
      description =
          "Plant a change between two stops of one street, such as 1004..1007, for linkcov compare"
              + " to find. The true-*.csv files are without it.")
  private @Nullable String change;

  @Option(
      names = "--change-by",
      paramLabel = "PERCENT",
      description = "How much longer those links then take.")
  private double changeBy = -15;

  @Option(
      names = "--change-from",
      paramLabel = "DATE",
      description = "Its first date. Halfway through the days unless given.")
  private @Nullable LocalDate changeFrom;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same city.")
  private long seed = Settings.DEFAULT_SEED;

  SimulatedCity city() {
    return city(new Conditions(rush, traffic));
  }

  SimulatedCity city(Conditions conditions) {
    check("--routes", routes, 1, 100_000);
    check("--links", links, 1, LinkModel.MAX_LINKS);
    check("--days", days, 1, 3660);
    check("--trips", trips, 1, 20_000);
    check("--skip", skip, 0, 1);
    check("--rush", rush, 0, 10);
    check("--traffic", traffic, 0, 3);
    SimulatedCity city =
        new SimulatedCity(
            routes, links, from, days, trips, skip, seed, conditions, PlantedChange.NONE);
    return change == null ? city : city.with(planted(city, change));
  }

  private PlantedChange planted(SimulatedCity city, String stops) {
    check("--change-by", changeBy, -90, 900);
    String[] ends = stops.split("[.][.]", 2);
    if (ends.length < 2
        || city.lines().stream()
            .map(
                line ->
                    IntStream.rangeClosed(0, line.links())
                        .mapToObj(stop -> city.stopId(line, stop))
                        .toList())
            .noneMatch(
                ids -> ids.contains(ends[0]) && ids.indexOf(ends[0]) < ids.indexOf(ends[1]))) {
      throw new UserError(
          Text.format(
              "--change %s must be a stop and a later one of the same street. The first street has"
                  + " the stops 1000 to %d.",
              Text.quote(stops), 1000 + links));
    }
    return new PlantedChange(
        Long.parseLong(ends[0]),
        Long.parseLong(ends[1]),
        changeFrom == null ? from.plusDays(days / 2) : changeFrom,
        1 + changeBy / 100);
  }

  private static void check(String flag, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new UserError(Text.format("%s must be from %d to %,d.", flag, least, most));
    }
  }

  /** Writes the logs and what else the flags ask for, and returns the folder. */
  Path write(Context context, String given, SimulatedCity city, boolean withFeed) {
    Storage storage = context.storage();
    try (OutputFolder result = OutputFolder.claim(storage, given, ResultKind.SIMULATE)) {
      Path draft = result.draft();
      long rows = CityFiles.write(storage, draft, city);
      if (withFeed) {
        CityFeed.write(storage, draft, city);
      }
      long places =
          positions == null
              ? 0
              : CityPositions.write(
                  storage, draft, city, new Receiver(positions, Receiver.USUAL_ERROR));
      result.install();
      context
          .terminal()
          .print(
              "Simulated %s over %s: %s in %s, with the truth beside it.",
              Text.count(city.routes(), "route"),
              Text.count(city.days(), "day"),
              Text.count(rows, "row"),
              result.show(new Path(draft, CityFiles.LOGS)));
      if (positions != null) {
        context
            .terminal()
            .print(
                "The same trips are %s in %s, and their feed is %s.",
                Text.count(places, "position"),
                result.show(new Path(draft, CityPositions.FOLDER)),
                result.show(new Path(draft, CityFeed.FOLDER)));
      }
    }
    return storage.resolve(given);
  }

  @Override
  public int run(Context context) {
    SimulatedCity city = city();
    if (positions != null) {
      check("--positions", positions, 1, 3600);
    }
    write(context, output, city, timetable || positions != null);
    return 0;
  }
}
