package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.logs.InputFiles;
import io.linkcov.jobs.logs.Inspection;
import io.linkcov.jobs.settings.LogSettings;
import io.linkcov.jobs.settings.Settings;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.pattern.Timetable;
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
      "  linkcov inspect --input export.csv --set logs.columns.stop_id=Haltestelle"
    })
public final class InspectCommand implements Job {
  @Mixin private InputFlags input = new InputFlags();
  @Mixin private SettingsFlags settings = new SettingsFlags();

  @Override
  public int run(Context context) {
    LogSettings logs = settings.settings(context, Settings.DEFAULT_SEED).logs();
    InputFiles files = input.files(context, Optional.empty()).orRefuse(input.inputs());
    Timetable timetable = input.timetable(context);
    new Inspection(context.storage(), logs, timetable, context.terminal()).show(files);
    if (!timetable.routes().isEmpty()) {
      context
          .terminal()
          .print(
              "%nThe GTFS feed has %s and %s.",
              Text.count(timetable.routes().size(), "trip"),
              Text.count(timetable.names().size(), "named stop"));
    }
    return 0;
  }
}
