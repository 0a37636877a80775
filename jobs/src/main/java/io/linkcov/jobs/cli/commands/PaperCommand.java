package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.experiments.paper.RealCases;
import io.linkcov.jobs.experiments.paper.Sheets;
import io.linkcov.jobs.experiments.paper.SyntheticCase;
import io.linkcov.jobs.output.report.experiments.PaperReport;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.OutputFolder;
import io.linkcov.jobs.platform.storage.ResultKind;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "paper",
    header = "Repeat the experiments of Chen, Cheng and Sun.",
    description =
        "%nCase 1 is simulated. With --input, Case 2 fits the earlier dates of your logs with and"
            + " without borrowing, and Case 3 forecasts the later ones. All use conf/paper.conf.%n",
    footer = {
      "",
      "Examples:",
      "  linkcov paper --output paper/",
      "  linkcov paper --output paper/ --input logs/ --routes 19"
    })
public final class PaperCommand implements Job {
  /** All 5,000 draws of a real route's fits would take gigabytes. */
  private static final String DRAWS = "output.draws=100";

  @Option(
      names = "--output",
      paramLabel = "DIR",
      required = true,
      description = "Where the tables and figures go.")
  private String output = "";

  @ArgGroup(exclusive = false)
  private @Nullable InputFlags input;

  @Option(
      names = "--routes",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      order = 30,
      description = "The routes of Cases 2 and 3. The busiest unless given.")
  private SortedSet<String> routes = new TreeSet<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 60,
      description = "Seeds Case 1's trips and every sampler.")
  private long seed = Settings.DEFAULT_SEED;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      order = 61,
      description = "How many data sets the KL divergence is averaged over. 100 unless given.")
  private int seeds = 100;

  @Mixin private SettingsFlags flags = new SettingsFlags();

  @Override
  public int run(Context context) {
    if (seeds < 1 || (input == null && !routes.isEmpty())) {
      throw new UserError(
          seeds < 1
              ? "--seeds must be 1 or more."
              : "--routes needs --input, the logs of those routes.");
    }
    Settings settings =
        Settings.of(
            Overrides.paper().then(Overrides.assignment(DRAWS)).then(flags.overrides(context)),
            seed);
    String store = new Path(context.storage().resolve(output), "store").toString();
    Optional<Prepare.Request> request =
        Optional.ofNullable(input)
            .map(
                logs ->
                    new Prepare.Request(
                        logs.inputs(),
                        logs.logs(context, output, settings.logs(), DateChoice.ALL)
                            .orRefuse(logs.inputs()),
                        DateChoice.ALL,
                        routes,
                        logs.feeds(context, settings.logs()),
                        logs.maps(context, settings.logs())));
    if (context.storage().exists(new Path(store))
        && !context.storage().exists(ResultKind.PAPER.mark(new Path(store).getParent()))) {
      throw new UserError(
          "--output "
              + output
              + " already has store, which linkcov paper did not write. Name another folder.");
    }
    try (OutputFolder results = OutputFolder.claim(context.storage(), output, ResultKind.PAPER)) {
      Path folder = results.draft();
      Sheets sheets = new Sheets(context.storage(), folder, context.terminal());

      context
          .terminal()
          .progress("Case 1: fitting three sets of trips, for %s", Text.count(seeds, "seed"));
      SyntheticCase synthetic = SyntheticCase.run(settings.fits(), seeds);
      synthetic.write(sheets);
      Optional<RealCases> real =
          request.map(logs -> new PaperRuns(context, settings, store).run(logs, folder));
      real.ifPresent(cases -> cases.write(context.cluster().session(), sheets));
      Path page = PaperReport.write(context.cluster(), folder, synthetic, real);
      results.install();
      context.terminal().print("%nThe tables are in %s", results.show(folder));
      context.terminal().print("The figures are in %s", results.show(page));
    }
    return 0;
  }
}
