package io.linkcov.jobs.cli.commands;

import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.NewTripFlags;
import io.linkcov.jobs.forecast.Evaluation;
import io.linkcov.jobs.forecast.JourneyCheck;
import io.linkcov.jobs.forecast.NewTrips;
import io.linkcov.jobs.forecast.RunningTimeCheck;
import io.linkcov.jobs.forecast.ScoreTables;
import io.linkcov.jobs.output.report.experiments.EvaluationReport;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Table;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    header = "Score forecasts against the historical average, on trips that the run has not seen.",
    description =
        "%nHides the later links of each trip in the input, forecasts them in five ways, and writes"
            + " OUTPUT/scores. Also checks the percentiles of journey_times and running_times.%n",
    footer = {
      "",
      "Example:",
      "  linkcov run --input logs/ --store store/ --to 2026-12-13",
      "  linkcov evaluate --store store/ --input logs/ --from 2026-12-14 --output scores/"
    })
public final class EvaluateCommand implements Job {
  @Mixin private NewTripFlags flags = new NewTripFlags();

  @Option(
      names = "--seen",
      paramLabel = "SHARE",
      order = 30,
      description = "The share of each route's links that a forecast is shown. 0.55 unless given.")
  private double seen = ForecastComparison.SEEN_SHARE;

  @Option(
      names = "--complete",
      order = 31,
      description = "Score only trips that logged every stop.")
  private boolean complete;

  @Option(
      names = "--min-trips",
      paramLabel = "N",
      order = 32,
      description = "Score only fits with this many trips of their own.")
  private int minTrips;

  @Override
  public int run(Context context) {
    if (!(seen >= 0 && seen < 1)) {
      throw new UserError("--seen takes a share from 0 up to 1, such as 0.55.");
    }
    NewTripFlags.Opened opened = flags.open(context, Optional.empty());
    try (OutputFolder output = flags.claim(context, ResultKind.EVALUATE)) {
      evaluate(context, opened, output);
    }
    return 0;
  }

  private void evaluate(Context context, NewTripFlags.Opened opened, OutputFolder output) {
    NewTrips trips = opened.trips();
    Terminal terminal = context.terminal();
    if (!trips.trainedDates().isEmpty()) {
      terminal.warn(
          "The run was trained on "
              + Text.some(trips.trainedDates(), 5)
              + ", so these scores flatter it. Evaluate on other dates, with --from or --to.");
    }
    Evaluation.Protocol protocol =
        new Evaluation.Protocol(seen, complete, minTrips, Method.DEFAULT);
    Evaluation evaluation = Evaluation.of(context.cluster(), trips, protocol, output.draft());
    terminal.print("Read %s.", Text.count(trips.rows(), "row"));
    ClosingSummary.notices(trips.notices(), terminal);
    if (evaluation.fits().isEmpty()) {
      throw new UserError("No trip of the input could be scored. The lines above say why.");
    }
    terminal.print(
        "Scored %s of %s. Each error is a geometric mean, over fits, of its ratio to the historical"
            + " average's.%n%n%s",
        Text.count(evaluation.trips(), "trip"),
        Text.count(evaluation.fits().size(), "fit"),
        ScoreTables.overall(evaluation).toString().indent(2));
    terminal.print(
        "The mean error of an arrival, by how long the bus really took to get there:%n%n%s",
        ScoreTables.byMinutesAhead(evaluation).toString().indent(2));
    terminal.print(
        "Journeys between any two stops, against journey_times:%n%n%s",
        JourneyCheck.of(context.cluster().session(), opened.run(), trips).toString().indent(2));
    RunningTimeCheck.of(context.cluster().session(), opened.run(), trips)
        .sentence()
        .ifPresent(sentence -> terminal.print("%s%n", sentence));
    Path page =
        new EvaluationReport(context.storage(), output.draft())
            .write(context.cluster(), opened.run(), evaluation, protocol, trips);
    output.install();
    terminal.print("  Scores  %s", output.show(new Path(output.draft(), Table.SCORES.id())));
    terminal.print("  Report  %s", output.show(page));
  }
}
