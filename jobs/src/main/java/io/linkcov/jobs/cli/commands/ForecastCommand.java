package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.NewTripFlags;
import io.linkcov.jobs.forecast.ForecastMoment;
import io.linkcov.jobs.forecast.Forecasts;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "forecast",
    header = "Forecast the rest of each unfinished trip in some logs.",
    description =
        "%nMatches each trip to the store's patterns, and writes OUTPUT/forecasts: each link still"
            + " ahead and each arrival, with a 90%% interval. Every bus in the logs, finished or"
            + " not and of any route, tells of the streets ahead. The logs may be in any layout.%n",
    footer = {
      "",
      "Examples:",
      "  linkcov forecast --store store/ --input live.csv --output ahead/",
      "  linkcov forecast --store store/ --input day.csv --at 2026-03-06T08:15 --output ahead/"
    })
public final class ForecastCommand implements Job {
  @Mixin private NewTripFlags flags = new NewTripFlags();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      order = 22,
      description =
          "Forecast the trips under way at this local time, from all that was known by then.")
  private @Nullable String at;

  @Override
  public int run(Context context) {
    NewTripFlags.Opened opened =
        flags.open(context, Optional.ofNullable(at).map(ForecastMoment.Asked::parse));
    try (OutputFolder output = flags.claim(context, ResultKind.FORECAST)) {
      long count = Forecasts.write(opened.trips(), output.draft());
      output.install();
      Terminal terminal = context.terminal();
      terminal.print("Read %s.", Text.count(opened.trips().rows(), "row"));
      ClosingSummary.notices(opened.trips().notices(), terminal);
      terminal.print(
          "Forecast %s%s with run %s: %s",
          Text.count(count, "trip"),
          opened.trips().moment().map(moment -> " under way at " + moment.local()).orElse(""),
          opened.run().id(),
          output.show(new Path(output.draft(), Table.FORECASTS.id())));
    }
    return 0;
  }
}
