package io.linkcov.jobs.cli.flags;

import io.linkcov.jobs.forecast.ForecastMoment;
import io.linkcov.jobs.forecast.NewTrips;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Run;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalInt;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the commands that apply a run to new logs. */
public final class NewTripFlags {
  @Mixin private PublishedFlags published = new PublishedFlags();
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Mixin private OutputFlag output = new OutputFlag();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      order = 20,
      description = "The first service date to take from the input.")
  private LocalDate from = DateRange.ALL.from();

  @Option(
      names = "--to",
      paramLabel = "DATE",
      order = 21,
      description = "The last service date to take.")
  private LocalDate to = DateRange.ALL.to();

  /** A run, and the trips to apply it to. */
  public record Opened(Run run, NewTrips trips) {}

  public OutputFolder claim(Context context, ResultKind kind) {
    return output.claim(context, kind);
  }

  /**
   * The logs are read with the run's settings unless told otherwise, and always with its calendar.
   */
  public Opened open(Context context, Optional<ForecastMoment.Asked> at) {
    input.tables(context);
    Run run = published.run(context);
    Settings trained = run.manifest().toSettings();
    Settings used = trained.with(settings.overrides(context)).with(trained.calendarOnly());
    if (from.isAfter(to)) {
      throw new UserError("--from " + from + " is after --to " + to + ".");
    }

    InputFiles files =
        input
            .logs(
                context,
                published.store,
                used.logs(),
                new DateChoice(Optional.of(from), Optional.of(to), OptionalInt.empty()))
            .orRefuse(input.inputs());
    NewTrips trips =
        new NewTrips(
            context.cluster(),
            run,
            new NewTrips.Input(
                files,
                input.feeds(context, used.logs()),
                input.maps(context, used.logs()),
                new DateRange(from, to),
                at),
            used);
    return new Opened(run, trips);
  }
}
