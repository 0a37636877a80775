package io.linkcov.jobs.cli.commands;

import io.linkcov.experiments.scoring.ForecastComparison;
import io.linkcov.experiments.scoring.Method;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.experiments.paper.RealCases;
import io.linkcov.jobs.forecast.Evaluation;
import io.linkcov.jobs.forecast.NewTrips;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.visits.Segment;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;

/** The runs of the paper's Cases 2 and 3, in a store of their own. */
record PaperRuns(Context context, Settings settings, String store) {
  /** Takes the folder for Case 3's scores. */
  RealCases run(Prepare.Request logs, Path folder) {
    Pipeline borrowing = new Pipeline(context, settings);
    emptyEarlierStore(borrowing);
    Pipeline alone =
        new Pipeline(context, settings.with(Overrides.assignment("borrow.enabled=false")));
    try (StoreWriter writer = borrowing.open(store)) {
      Run all = alone.prepare(writer, logs);
      LocalDate lastTrained = RealCases.lastTrainingDate(all.manifest(), settings.calendar());
      boolean laterDates = lastTrained.toString().compareTo(all.manifest().dates().to()) < 0;
      SortedSet<String> chosen =
          logs.routes().isEmpty()
              ? new TreeSet<>(Set.of(RealCases.busiestRoute(context.cluster().session(), all)))
              : logs.routes();
      Prepare.Request training =
          new Prepare.Request(
              logs.inputs(),
              logs.files(),
              new DateChoice(Optional.empty(), Optional.of(lastTrained), OptionalInt.empty()),
              chosen,
              logs.feeds(),
              logs.maps());
      context
          .terminal()
          .progress(
              "Case 2: fitting route %s on the dates up to %s",
              Text.printable(String.join(", ", chosen)), lastTrained);
      Run without = alone.estimate(writer, alone.prepare(writer, training), Imputation.AUTO);
      Run with = borrowing.estimate(writer, borrowing.prepare(writer, training), Imputation.AUTO);
      if (!laterDates) {
        return new RealCases(with, without, Optional.empty());
      }
      context.terminal().progress("Case 3: forecasting the dates after %s", lastTrained);
      DateRange later = new DateRange(lastTrained.plusDays(1), DateRange.ALL.to());
      NewTrips trips =
          new NewTrips(
              context.cluster(),
              with,
              new NewTrips.Input(logs.files(), logs.feeds(), logs.maps(), later, Optional.empty()),
              settings);
      Evaluation.Protocol protocol =
          new Evaluation.Protocol(ForecastComparison.SEEN_SHARE, false, 0, Method.PAPER);
      return new RealCases(
          with, without, Optional.of(Evaluation.of(context.cluster(), trips, protocol, folder)));
    }
  }

  /**
   * An earlier paper's store would add its own logs to these. A paper reads its logs in one night.
   */
  private void emptyEarlierStore(Pipeline pipeline) {
    if (!context.storage().exists(new Path(store))) {
      return;
    }
    try (StoreWriter writer = pipeline.open(store)) {
      VisitStore visits = pipeline.visits(writer);
      if (visits.catalog().segments().stream().map(Segment::reading).distinct().count() > 1) {
        throw new UserError(
            Storage.show(writer.store().root())
                + " has taken in further logs since linkcov paper made it. Name another --output.");
      }
      writer.removeAllRuns();
      visits.clear();
    }
  }
}
