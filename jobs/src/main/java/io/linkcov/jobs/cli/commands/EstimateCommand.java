package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.DatabaseFlag;
import io.linkcov.jobs.cli.flags.ImputationFlag;
import io.linkcov.jobs.cli.flags.PublishFlag;
import io.linkcov.jobs.cli.flags.RunFlags;
import io.linkcov.jobs.cli.flags.SettingsFlags;
import io.linkcov.jobs.pipeline.estimate.PartialRun;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.Table;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "estimate",
    header = "Fit the newest prepared run and publish it: the second half of run.",
    description = {
      "%nStarts from the settings that the run was prepared with, and does not repeat finished"
          + " fits. If that run is already published, other settings or another seed fit its"
          + " observations again, as a new run.%n"
    },
    footer = {
      "",
      "Examples:",
      "  linkcov estimate --store store/",
      "  linkcov estimate --store store/ --set sampler.min-ess=1000"
    })
public final class EstimateCommand implements Job {
  @Mixin private RunFlags flags = new RunFlags();
  @Mixin private ImputationFlag imputation = new ImputationFlag();
  @Mixin private SettingsFlags settingsFlags = new SettingsFlags();
  @Mixin private PublishFlag publish = new PublishFlag();
  @Mixin private DatabaseFlag databaseFlag = new DatabaseFlag();

  @Override
  public int run(Context context) {
    Overrides overrides = settingsFlags.overrides(context);
    Duration lockTimeout = Settings.of(overrides, flags.seed()).lockTimeout();
    Optional<String> database = databaseFlag.name(context);
    Store store = Store.open(context.storage(), flags.store);
    try (StoreWriter writer = context.lock(flags.store, lockTimeout)) {
      publish.applyTo(writer);
      Run run =
          writer
              .unfinished()
              .or(store::findLatest)
              .orElseThrow(
                  () ->
                      new UserError(
                          flags.store + " has no prepared run. Make one with linkcov prepare."));
      Manifest manifest = run.whole().manifest();
      Settings settings = settings(manifest, overrides, context.terminal());
      Pipeline pipeline = new Pipeline(context, settings, database);
      if (manifest.complete()
          && writer.publishes()
          && settings.fits().equals(manifest.toSettings().fits())
          && run.has(Table.STREET_TIMES)
          && flags.routes.isEmpty()
          && fitsAllItsRoutes(run, context)
          && imputation.mode == Imputation.AUTO) {
        context
            .terminal()
            .print("Run %s is the newest, and is already published with these settings.", run.id());
        pipeline.register(writer);
        return flags.status(manifest);
      }
      run = writer.toFit(run);
      // A retry then needs no flags to go on with the same fits.
      run.save(run.manifest().withSettings(settings));
      Run published =
          pipeline.estimate(writer, run, imputation.mode, flags.routes, !manifest.complete());
      ClosingSummary.print(writer, published, context);
      return flags.status(published.manifest());
    }
  }

  private static boolean fitsAllItsRoutes(Run run, Context context) {
    return run.manifest().routes().isEmpty()
        || !new PartialRun(context.cluster(), run, run.manifest(), Optional.empty())
            .leavesRoutesUnfitted();
  }

  private Settings settings(Manifest manifest, Overrides overrides, Terminal terminal) {
    Settings prepared = manifest.toSettings();
    Settings asked =
        Settings.of(
            new Overrides(prepared.config()).then(overrides),
            flags.seed == null ? manifest.seed() : flags.seed);
    List<String> late = asked.preparedOtherwise(prepared);
    if (!late.isEmpty()) {
      terminal.warn(
          "These settings stay as the run was prepared: "
              + String.join(", ", late)
              + ". Give them to prepare or run.");
    }
    return asked.with(prepared.preparing());
  }
}
