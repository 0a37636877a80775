package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.NewTripFlags;
import io.linkcov.jobs.forecast.Forecasts;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Terminal;
import io.linkcov.jobs.terminal.Text;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "forecast",
    header = "Forecast the rest of each unfinished trip in some logs.",
    description =
        "%nMatches each trip to the store's patterns, and writes OUTPUT/forecasts: each link still"
            + " ahead and each arrival, with a 90%% interval. The logs may be in any layout.%n",
    footer = {"", "Example:", "  linkcov forecast --store store/ --input live.csv --output ahead/"})
public final class ForecastCommand implements Job {
  @Mixin private NewTripFlags flags = new NewTripFlags();

  @Override
  public int run(Context context) {
    NewTripFlags.Opened opened = flags.open(context, "forecast", Table.FORECASTS);
    long count = Forecasts.write(opened.trips(), opened.output());
    Terminal terminal = context.terminal();
    terminal.print("Read %s.", Text.count(opened.trips().rows(), "row"));
    ClosingSummary.notices(opened.trips().notices(), terminal);
    terminal.print(
        "Forecast %s with run %s: %s",
        Text.count(count, "trip"),
        opened.run().id(),
        Storage.show(new Path(opened.output(), Table.FORECASTS.id())));
    return 0;
  }
}
