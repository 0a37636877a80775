package io.linkcov.jobs.cli.commands;

import io.linkcov.jobs.cli.flags.Context;
import io.linkcov.jobs.cli.flags.DateFlags;
import io.linkcov.jobs.cli.flags.InputFlags;
import io.linkcov.jobs.cli.flags.RunFlags;
import io.linkcov.jobs.cli.flags.VisitFlags;
import io.linkcov.jobs.input.InputFiles;
import io.linkcov.jobs.input.table.CatalogTable;
import io.linkcov.jobs.output.query.CatalogViews;
import io.linkcov.jobs.output.report.RunReport;
import io.linkcov.jobs.pipeline.estimate.Estimate;
import io.linkcov.jobs.pipeline.estimate.PartialRun;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.pipeline.prepare.Prepare;
import io.linkcov.jobs.pipeline.prepare.Retention;
import io.linkcov.jobs.platform.settings.DateChoice;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.store.visits.Restoration;
import io.linkcov.jobs.store.visits.Source;
import io.linkcov.jobs.store.visits.Vacuum;
import io.linkcov.jobs.store.visits.VisitRecovery;
import io.linkcov.jobs.store.visits.VisitStore;
import io.linkcov.jobs.store.visits.Withdrawal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/**
 * The steps that the commands share.
 *
 * @param database one whose views are to follow the latest run
 */
record Pipeline(Context context, Settings settings, Optional<String> database) {
  Pipeline(Context context, Settings settings) {
    this(context, settings, Optional.empty());
  }

  /** Checks the input before anything is made. An existing store needs no new logs. */
  Prepare.Request request(InputFlags input, DateFlags dates, RunFlags run) {
    DateChoice choice = dates.choice();
    InputFiles files = input.logs(context, run.store, settings.logs(), choice);
    if (!context.storage().exists(new Path(context.storage().resolve(run.store), "visits"))) {
      files = files.orRefuse(input.inputs());
    }
    return new Prepare.Request(
        input.inputs(),
        files,
        choice,
        run.routes,
        input.feeds(context, settings.logs()),
        input.maps(context, settings.logs()));
  }

  StoreWriter open(String store) {
    return context.lock(store, settings.lockTimeout());
  }

  /** Recovers, withdraws and restores visits, where the flags ask for that. */
  void mendVisits(StoreWriter writer, Prepare.Request request, VisitFlags flags) {
    if (flags.recover) {
      Set<String> inputPaths =
          request.files().logs().stream().map(LogFile::path).collect(Collectors.toSet());
      new VisitRecovery(context.cluster().session(), inputPaths, context.terminal())
          .recover(writer);
    }
    if (!flags.withdraw.isEmpty() || !flags.restore.isEmpty()) {
      VisitStore store = visits(writer);
      SparkSession spark = context.cluster().session();
      flags.withdraw.forEach(
          path -> new Withdrawal(store, spark, context.terminal()).withdraw(logPath(path)));
      flags.restore.forEach(
          path -> new Restoration(store, spark, context.terminal()).restore(logPath(path)));
    }
  }

  private Path logPath(String given) {
    return given.startsWith(CatalogTable.SCHEME) || given.matches(Source.UNNAMED + "\\d+")
        ? new Path(given)
        : context.storage().resolve(given);
  }

  VisitStore visits(StoreWriter writer) {
    return VisitStore.open(writer, context.cluster()::session, context.terminal());
  }

  Run prepare(StoreWriter writer, Prepare.Request request) {
    return new Prepare(context.cluster(), writer, settings, request, context.terminal()).run();
  }

  /**
   * Fits a prepared run, and returns the run that was published: another one where only some routes
   * were chosen.
   *
   * @param fresh whether its observations are new, so that routes not chosen wait to be fitted
   */
  Run estimate(
      StoreWriter writer, Run prepared, Imputation imputation, Set<String> routes, boolean fresh) {

    // A database that cannot be used is refused before the fits, which take long.
    views(writer).ifPresent(CatalogViews::claim);
    boolean allRoutes = routes.isEmpty() && prepared.manifest().routes().isEmpty();
    // The other routes are carried over from the latest run, unless nobody is to read this one in
    // its place.
    Optional<Run> latest =
        writer.store().findLatest().filter(any -> !allRoutes && writer.publishes()).map(Run::whole);
    Manifest manifest =
        new Estimate(context.cluster(), settings, imputation, context.terminal())
            .run(prepared, routes);
    PartialRun partial = new PartialRun(context.cluster(), prepared, manifest, latest);
    boolean unfitted = partial.leavesRoutesUnfitted();
    if (!unfitted && !partial.lacksRoutes()) {
      publish(writer, prepared, manifest);
      return prepared;
    }
    Run run = writer.newRun();
    publish(writer, run, partial.write(run));
    if (fresh && writer.publishes() && unfitted && prepared.manifest().routes().isEmpty()) {
      context
          .terminal()
          .progress("The other routes stay prepared. Fit them with: linkcov estimate --store DIR");
    } else {
      writer.remove(prepared);
    }
    return run;
  }

  /** Fits all that was prepared. */
  Run estimate(StoreWriter writer, Run prepared, Imputation imputation) {
    return estimate(writer, prepared, imputation, Set.of(), true);
  }

  private void publish(StoreWriter writer, Run run, Manifest manifest) {
    List<Row> counts =
        manifest.counts().entrySet().stream()
            .map(count -> RowFactory.create(count.getKey(), count.getValue()))
            .toList();
    run.tables(context.cluster()).write(Table.COUNTS, counts);
    report(run, manifest);
    Optional<Manifest> before = writer.store().findLatest().flatMap(Run::findManifest);
    writer.publish(run, manifest);
    afterPublishing(writer);
    if (writer.publishes() && !manifest.aside()) {
      before.ifPresent(replaced -> warnIfOlder(manifest, replaced));
      Retention.after(manifest, () -> visits(writer), settings, context.terminal());
      Vacuum.expired(writer, settings.retainRemoved(), context.terminal());
    }
  }

  private void warnIfOlder(Manifest published, Manifest replaced) {
    if (published.dates().to().compareTo(replaced.dates().to()) < 0) {
      context
          .terminal()
          .warn(
              Text.format(
                  "The latest run now ends on %s, and run %s before it ended on %s. To look at the"
                      + " past and leave the latest as it is, add --no-publish.",
                  published.dates().to(), replaced.runId(), replaced.dates().to()));
    }
  }

  /** Old runs are pruned last, since the database may still show one of them. */
  void afterPublishing(StoreWriter writer) {
    if (writer.publishes()) {
      register(writer);
      writer.pruneRuns(settings.retainRuns());
    }
  }

  /** Turns the database's views to the latest run. */
  void register(StoreWriter writer) {
    Optional<CatalogViews> views = views(writer);
    if (views.isPresent()) {
      String name = views.get().database();
      try {
        context
            .terminal()
            .progress("The database %s shows run %s", name, views.get().showLatest().id());
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        context
            .terminal()
            .warn(
                "The run is published, but the database may not show it. Mend that with: linkcov"
                    + " register --store DIR --database "
                    + name);
        throw e;
      }
    }
  }

  private Optional<CatalogViews> views(StoreWriter writer) {
    return database
        .filter(any -> writer.publishes())
        .map(name -> new CatalogViews(context.cluster().session(), name, writer.store()));
  }

  /** The tables took far longer than a report, which can be written again from them. */
  private void report(Run run, Manifest manifest) {
    if (!manifest.toSettings().report()) {
      return;
    }
    context.cluster().begin(context.terminal(), "Writing the report");
    try {
      RunReport.write(context.cluster(), run, manifest);
    } catch (Exception e) { // Spark throws checked exceptions without declaring them.
      context.cluster().refuseIfCancelled();
      String cause = e.toString().lines().findFirst().orElse("");
      context
          .terminal()
          .warn("The run has no report (" + cause + "). Write it with: linkcov report --store DIR");
    }
  }

  /** Prepares, fits and publishes, and prints the summary. */
  Run run(String store, Prepare.Request request, Imputation imputation) {
    try (StoreWriter writer = open(store)) {
      Run run = estimate(writer, prepare(writer, request), imputation);
      ClosingSummary.print(writer, run, context);
      return run;
    }
  }
}
