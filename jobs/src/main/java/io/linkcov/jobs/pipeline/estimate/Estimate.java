package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.analysis.period.LinkProfile;
import io.linkcov.jobs.pipeline.fit.CityStreets;
import io.linkcov.jobs.pipeline.fit.FitPlan;
import io.linkcov.jobs.pipeline.fit.FitRows;
import io.linkcov.jobs.pipeline.fit.Imputation;
import io.linkcov.jobs.pipeline.pool.CityPool;
import io.linkcov.jobs.pipeline.prepare.Routes;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.WorkPartitions;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.pattern.Network;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Fits a prepared run, and writes its tables. */
public record Estimate(
    Cluster cluster, Settings settings, Imputation imputation, Terminal terminal) {
  /** What one core gets through in {@code TripBlock.impute}, by the benchmarks. */
  private static final double MULTIPLICATIONS_PER_MILLISECOND = 1.6e6;

  /**
   * Returns the manifest that completes the run.
   *
   * @param asked the routes to fit, or none for those that the run was prepared for
   */
  public Manifest run(Run run, Set<String> asked) {
    long started = System.nanoTime();

    Network network = LinkRows.network(cluster.session(), run);
    Manifest prepared = run.manifest();
    Set<String> routes = asked.isEmpty() ? new TreeSet<>(prepared.routes()) : asked;
    Routes.check(routes, network.routes());
    Dataset<Row> observations = run.read(cluster.session(), Table.OBSERVATIONS);
    List<FitPlan> all = FitPlan.of(observations, network);
    List<FitPlan> plans =
        all.stream()
            .filter(plan -> routes.isEmpty() || routes.contains(plan.key().pattern().routeId()))
            .toList();

    Checkpoints checkpoints = Checkpoints.of(cluster, run, settings.fits());
    Set<Integer> finished = checkpoints.finished();
    List<FitPlan> open = plans.stream().filter(plan -> !finished.contains(plan.number())).toList();
    int resumed = plans.size() - open.size();
    cluster.begin(terminal, "Pooling %s", Text.count(network.patterns().size(), "pattern"));
    Broadcast<Network> shared = cluster.context().broadcast(network);
    boolean byName =
        Borrowing.matchesByName(network, settings.borrowing().orElse(Borrowing.Match.AUTO));
    try (CityPool pool =
        new CityPool(
            cluster,
            observations.javaRDD(),
            shared,
            FitPlan.poolingCosts(all),
            open.stream().map(FitPlan::key).collect(Collectors.toSet()),
            settings.fits())) {
      CityStreets streets = new CityStreets(byName, pool.trafficWeights());
      long halfHours =
          all.stream().mapToLong(FitPlan::links).sum()
              * LinkProfile.SLOTS
              / settings.calendar().periods().size();
      int files = cluster.partitions().files(halfHours * Table.STREET_TIMES.rowBytes());
      run.tables(cluster).write(Table.STREET_TIMES, pool.streetTimes(byName, files));
      cluster.begin(
          terminal,
          "Running %s%s",
          Text.count(open.size(), "fit"),
          resumed > 0 ? ", after " + resumed + " that were finished before" : "");
      if (!open.isEmpty()) {
        fit(
            new FitInputs(
                cluster,
                pool.fits(
                    ScheduleRows.inForce(cluster, run),
                    ScheduleRows.holding(cluster.session(), run, network)),
                shared,
                streets),
            open,
            checkpoints);
      }
    }

    cluster.begin(terminal, "Writing the tables");
    FitCounts fits = FitCounts.of(write(run, plans, checkpoints));
    Map<String, Long> counts = new LinkedHashMap<>(fits.counts());
    counts.put("fits_resumed", (long) resumed);
    return prepared
        .withSettings(settings)
        .completed(routes, counts, (System.nanoTime() - started) / 1e9, fits.alarms());
  }

  private void fit(FitInputs inputs, List<FitPlan> open, Checkpoints checkpoints) {
    Progress progress = new Progress(terminal, open, settings.fits());
    List<FitPlan> left =
        new LocalFits(inputs, checkpoints, settings.fits(), progress).run(open, mostLocalCost());
    new DistributedFits(inputs, checkpoints, settings.fits(), progress).run(left);
  }

  private double mostLocalCost() {
    return switch (imputation) {
      case DISTRIBUTED -> -1;
      case LOCAL -> Double.POSITIVE_INFINITY;
      case AUTO ->
          cluster.partitions().slots() < 2
              ? Double.POSITIVE_INFINITY
              : settings.distributeAbove().toNanos() / 1e6 * MULTIPLICATIONS_PER_MILLISECOND;
    };
  }

  private record Finished(FitKey key, FitRows rows) implements Serializable {
    Iterator<Row> rowsOf(Table table) {
      return rows.of(table, key).iterator();
    }
  }

  /** Reads each checkpoint once, for all tables. Returns each fit's status. */
  private List<String> write(Run run, List<FitPlan> plans, Checkpoints checkpoints) {
    long pairs = plans.stream().mapToLong(FitPlan::pairs).sum();
    List<List<FitPlan>> parts =
        WorkPartitions.byCost(
            plans,
            FitPlan::pairs,
            cluster.partitions().files(pairs * Table.CORRELATIONS.rowBytes()));
    return run.tables(cluster)
        .write(
            FitRows.TABLES,
            cluster
                .context()
                .parallelize(parts, Math.max(1, parts.size()))
                .flatMap(List::iterator)
                .map(plan -> new Finished(plan.key(), checkpoints.read(plan))),
            Finished::rowsOf,
            fit -> fit.rowsOf(Table.FITS).next().getString(Keys.WIDTH));
  }
}
