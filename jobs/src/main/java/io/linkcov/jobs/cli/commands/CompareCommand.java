package io.linkcov.jobs.cli.commands;

import io.linkcov.change.Corridor;
import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.FeedFlags;
import io.linkcov.jobs.cli.flags.OutputFlag;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.compare.ChangeTables;
import io.linkcov.jobs.compare.ChangeWords;
import io.linkcov.jobs.compare.Changes;
import io.linkcov.jobs.compare.Comparing;
import io.linkcov.jobs.compare.Sides;
import io.linkcov.jobs.output.report.change.ChangeReport;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.pipeline.prepare.Tracing;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.TableFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    header = "Say what changed between two ranges of dates, and how surely.",
    description =
        "%nCompares the stored visits of the same routes, day types and hours. Writes tables and a"
            + " page to OUTPUT, and changes nothing in the store. It takes the settings of the"
            + " latest run.%n",
    footer = {
      "",
      "Example:",
      "  linkcov compare --store store/ --before 2026-09-07..2026-09-25 \\",
      "    --after 2026-10-12..2026-10-30 --corridor 2722..2729 --output bus-lane/"
    })
public final class CompareCommand implements Job {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      order = 1,
      description = "The store.")
  private String store = "";

  @Option(
      names = "--before",
      paramLabel = "A..B",
      required = true,
      split = ",",
      hideParamSyntax = true,
      order = 2,
      description = "The service dates before the change, or one date. Repeatable.")
  private List<String> before = new ArrayList<>();

  @Option(
      names = "--after",
      paramLabel = "C..D",
      required = true,
      split = ",",
      hideParamSyntax = true,
      order = 3,
      description = "Those after it. Repeatable.")
  private List<String> after = new ArrayList<>();

  @Mixin private OutputFlag output = new OutputFlag();

  @Option(
      names = "--corridor",
      paramLabel = "STOP..STOP",
      order = 5,
      description =
          "Time the way between these two stops, by their ids or names, over all routes."
              + " Repeatable.")
  private List<String> corridors = new ArrayList<>();

  @Mixin private FeedFlags feeds = new FeedFlags();

  @Option(
      names = "--routes",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      order = 20,
      description = "Only these routes, as the logs name them.")
  private List<String> routes = new ArrayList<>();

  @Mixin private SettingsFlags flags = new SettingsFlags();

  @Override
  public int run(Context context) {
    Sides sides = Sides.parse(before, after);
    Store opened = Store.open(context.storage(), store);
    Settings settings =
        opened
            .findLatest()
            .flatMap(Run::findManifest)
            .map(latest -> latest.toSettings().with(flags.overrides(context)))
            .orElseGet(() -> flags.settings(context, Settings.DEFAULT_SEED));
    Terminal terminal = context.terminal();
    Tracing tracing =
        new Tracing(
            context.cluster(),
            settings,
            feeds.feeds(context, settings.logs()),
            feeds.maps(context, settings.logs()),
            terminal);
    try (OutputFolder folder = output.claim(context, ResultKind.COMPARE)) {
      Changes changes =
          new Comparing(tracing, sides, corridors, Set.copyOf(routes))
              .of(opened, new Path(folder.draft(), "catalog"));
      ChangeTables.write(new TableFiles(context.cluster(), folder.draft()), changes);
      Path page =
          new ChangeReport(new Site(context.storage(), new Path(folder.draft(), "report")), changes)
              .write(settings);
      folder.install();
      changes.warnings().forEach(terminal::warn);
      for (Corridor corridor : changes.corridors()) {
        terminal.print(
            "%s",
            Text.printable(
                changes.name(corridor.from())
                    + " to "
                    + changes.name(corridor.to())
                    + ": "
                    + ChangeWords.sentence(changes, corridor)));
      }
      ChangeWords.city(changes).forEach(sentence -> terminal.print("%s", sentence));
      terminal.print("  Report  %s", folder.show(page));
    }
    return 0;
  }
}
