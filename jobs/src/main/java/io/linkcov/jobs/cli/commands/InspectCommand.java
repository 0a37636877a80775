package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.Inspection;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.Feed;
import io.linkcov.trips.pattern.Timetable;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "inspect",
    header = "Show how stop logs would be read. Writes nothing.",
    description =
        "%nLooks at the start of each file, and shows its layout, encoding, columns, time format"
            + " and first rows.%n",
    footer = {
      "",
      "Examples:",
      "  linkcov inspect --input logs/",
      "  linkcov inspect --table avl.stop_visits",
      "  linkcov inspect --input export.csv --set logs.columns.stop_id=Haltestelle"
    })
public final class InspectCommand implements Job {
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Override
  public int run(Context context) {
    LogSettings logs = settings.settings(context, Settings.DEFAULT_SEED).logs();
    List<String> tables = input.tables(context);
    InputFiles files = input.files(context, Optional.empty());
    if (input.namesFiles()) {
      files = files.orRefuse(input.inputs());
    }
    Timetable timetable = input.feeds(context, logs).all();
    Inspection inspection =
        new Inspection(
            context.storage(),
            logs.with(input.maps(context, logs).zone()),
            timetable,
            context.terminal());
    if (input.namesFiles()) {
      inspection.show(files);
    }
    for (String table : tables) {
      CatalogTable.reading(
          table,
          () -> {
            inspection.show(CatalogTable.open(context.cluster(), table));
            return table;
          });
    }
    for (Feed feed : timetable.feeds()) {
      context
          .terminal()
          .print(
              "%nThe GTFS feed has %s and %s%s (%s).",
              Text.count(feed.trips().size(), "trip"),
              Text.count(
                  feed.stops().byId().values().stream()
                      .filter(stop -> !stop.name().isEmpty())
                      .count(),
                  "named stop"),
              feed.dates().dated()
                  ? ", from " + feed.dates().first() + " to " + feed.dates().last()
                  : "",
              Text.printable(feed.name()));
      feed.notices()
          .forEach(
              notice ->
                  context
                      .terminal()
                      .print(
                          "  %s: %s",
                          notice.code().code(),
                          Text.printable(notice.examples().get(0).toString())));
    }
    return 0;
  }
}
