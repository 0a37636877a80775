package io.linkcov.jobs.estimate;

import io.linkcov.jobs.prepare.Routes;
import io.linkcov.jobs.settings.Settings;
import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.store.Alarm;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.jobs.terminal.Terminal;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.pattern.PatternId;
import io.linkcov.pattern.StopPattern;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Fits a prepared run, and writes its tables. */
public record Estimate(
    Cluster cluster, Settings settings, Imputation imputation, Terminal terminal) {
  /** What one core gets through in {@code TripBlock.impute}, by the benchmarks. */
  private static final double MULTIPLICATIONS_PER_MILLISECOND = 1.6e6;

  /** Pairs of links for each Parquet file: about 40 MB of correlations. */
  private static final long PAIRS_PER_FILE = 500_000;

  /** Under this share of converged fits, something is wrong with the run and not with a route. */
  private static final double USUALLY_CONVERGED = 0.9;

  /**
   * Returns the manifest that completes the run.
   *
   * @param routes those to fit, or none for all that were prepared
   */
  public Manifest run(Run run, Set<String> routes) {
    long started = System.nanoTime();
    SparkSession spark = cluster.session();
    Map<PatternId, StopPattern> patterns = LinkRows.patterns(run.read(spark, Table.LINKS));
    Routes.check(
        routes, patterns.keySet().stream().map(PatternId::routeId).collect(Collectors.toSet()));
    Dataset<Row> observations = run.read(spark, Table.OBSERVATIONS);
    List<FitPlan> plans =
        FitPlan.of(observations, patterns).stream()
            .filter(plan -> routes.isEmpty() || routes.contains(plan.key().pattern().routeId()))
            .toList();

    Checkpoints checkpoints = Checkpoints.of(cluster, run, settings.fits());
    Set<Integer> finished = checkpoints.finished();
    List<FitPlan> open = plans.stream().filter(plan -> !finished.contains(plan.number())).toList();
    int resumed = plans.size() - open.size();
    terminal.progress(
        "Running %s%s",
        Text.count(open.size(), "fit"),
        resumed > 0 ? ", after " + resumed + " that were finished before" : "");
    if (!open.isEmpty()) {
      FitInputs inputs = new FitInputs(cluster, observations, patterns);
      Progress progress = new Progress(terminal, open, settings.fits());
      List<FitPlan> left =
          new LocalFits(inputs, checkpoints, settings.fits(), progress).run(open, mostLocalCost());
      new DistributedFits(inputs, checkpoints, settings.fits(), progress).run(left);
    }

    terminal.progress("Writing the tables");
    write(run, plans, checkpoints);
    Map<String, Long> counts = counts(plans, checkpoints, resumed);
    Manifest prepared = run.manifest();
    return prepared
        .withSettings(settings)
        .completed(
            routes.isEmpty() ? prepared.routes() : routes,
            counts,
            (System.nanoTime() - started) / 1e9,
            alarms(counts));
  }

  private double mostLocalCost() {
    return switch (imputation) {
      case DISTRIBUTED -> -1;
      case LOCAL -> Double.POSITIVE_INFINITY;
      case AUTO ->
          cluster.context().defaultParallelism() < 2
              ? Double.POSITIVE_INFINITY
              : settings.distributeAbove().toNanos() / 1e6 * MULTIPLICATIONS_PER_MILLISECOND;
    };
  }

  private void write(Run run, List<FitPlan> plans, Checkpoints checkpoints) {
    long pairs = plans.stream().mapToLong(plan -> (long) plan.links() * plan.links() / 2).sum();
    int files = pairs < PAIRS_PER_FILE / 10 ? 1 : cluster.tasks(pairs, PAIRS_PER_FILE);
    for (Table table : Table.ofRun()) {
      if (table.keyed() && table != Table.OBSERVATIONS) {
        JavaRDD<FitPlan> fits =
            cluster.context().parallelize(plans, table == Table.FITS ? 1 : files);
        run.write(
            cluster.session(),
            table,
            fits.flatMap(plan -> checkpoints.rows(plan, table).iterator()));
      }
    }
  }

  private Map<String, Long> counts(List<FitPlan> plans, Checkpoints checkpoints, long resumed) {
    Map<String, Long> byStatus =
        cluster
            .context()
            .parallelize(plans)
            .flatMap(plan -> checkpoints.rows(plan, Table.FITS).iterator())
            .map(row -> row.getString(Keys.WIDTH))
            .countByValue();
    Map<String, Long> counts = new LinkedHashMap<>(Map.of("fits", (long) plans.size()));
    for (FitStatus status : FitStatus.values()) {
      counts.put("fits_" + status.id(), byStatus.getOrDefault(status.id(), 0L));
    }
    counts.put("fits_resumed", resumed);
    return counts;
  }

  private static List<Alarm> alarms(Map<String, Long> counts) {
    long failed = counts.getOrDefault("fits_failed", 0L);
    long converged = counts.getOrDefault("fits_converged", 0L);
    long fitted = converged + counts.getOrDefault("fits_not_converged", 0L);
    List<Alarm> alarms = new ArrayList<>();
    if (failed > 0) {
      alarms.add(
          new Alarm(
              Alarm.FAILED_FITS,
              Text.count(failed, "fit") + " failed. The reasons are in the fits table."));
    }
    if (fitted == 0) {
      alarms.add(
          new Alarm(
              Alarm.NO_FITS,
              "Nothing was fitted. Give more days of logs, or lower fits.min-trips."));
    } else if (converged < USUALLY_CONVERGED * fitted) {
      alarms.add(
          new Alarm(
              Alarm.UNCONVERGED_FITS,
              Text.format(
                  "Only %,d of %s converged. The fits table says why.",
                  converged, Text.count(fitted, "fit"))));
    }
    return alarms;
  }
}
