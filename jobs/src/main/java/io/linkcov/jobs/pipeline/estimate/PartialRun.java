package io.linkcov.jobs.pipeline.estimate;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StopTimingFile;
import io.linkcov.jobs.store.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * What a run of only some routes publishes. It must not take the city away from the store's
 * readers, so the other routes are carried over from the latest run, each with all of its rows.
 *
 * @param fitted the prepared run, with the tables of the chosen routes
 */
public record PartialRun(Cluster cluster, Run fitted, Manifest manifest, Optional<Run> latest) {
  /** Whether the prepared run has routes that were not chosen. */
  public boolean leavesRoutesUnfitted() {
    return !manifest.routes().isEmpty() && !others(fitted, Table.LINKS).isEmpty();
  }

  /** Whether the latest run has routes that were not chosen. */
  public boolean lacksRoutes() {
    return !manifest.routes().isEmpty()
        && latest.filter(run -> !others(run, Table.FITS).isEmpty()).isPresent();
  }

  private List<String> others(Run run, Table table) {
    return run.read(cluster.session(), table).select("route_id").distinct().collectAsList().stream()
        .map(row -> row.getString(0))
        .filter(route -> !manifest.routes().contains(route))
        .toList();
  }

  /**
   * Writes the tables, and returns their manifest. Fits of other periods or day types cannot stand
   * in one run with these, so then this one is set aside and the latest run stays.
   */
  public Manifest write(Run partial) {
    Optional<Run> carried =
        latest.filter(
            run ->
                lacksRoutes()
                    && run.manifest()
                        .toSettings()
                        .calendar()
                        .equals(manifest.toSettings().calendar()));
    List<String> others = carried.map(run -> others(run, Table.FITS)).orElse(List.of());
    for (Table table : Table.ofRun()) {
      if (table.byRoute()) {
        Dataset<Row> chosen = rows(fitted, table, manifest.routes());
        partial
            .tables(cluster)
            .write(
                table, carried.map(run -> chosen.union(rows(run, table, others))).orElse(chosen));
      }
    }
    partial.tables(cluster).write(Table.STREET_TIMES, streetTimes(partial, carried));
    partial.storage().copy(fitted.path(Table.NOTICES), partial.path(Table.NOTICES));

    StopTimingFile.copy(fitted, partial);
    FitCounts fits =
        FitCounts.of(
            partial
                .read(cluster.session(), Table.FITS)
                .select("status")
                .javaRDD()
                .map(row -> row.getString(0))
                .collect());
    Map<String, Long> counts =
        ObservationRows.counts(
            ObservationRows.ownTrips(partial.read(cluster.session(), Table.OBSERVATIONS)));
    counts.putAll(fits.counts());
    counts.put(Manifest.ROUTES_CARRIED, (long) others.size());
    String state = carried.isEmpty() && lacksRoutes() ? Manifest.ASIDE : Manifest.COMPLETE;
    return manifest.ofPartialRun(partial.id(), state, dates(carried), counts, fits.alarms());
  }

  /** Those of the partial run's links: as they were just pooled, or else as they were before. */
  private Dataset<Row> streetTimes(Run partial, Optional<Run> carried) {
    String[] link = {"from_stop", "to_stop"};
    Dataset<Row> fresh = fitted.read(cluster.session(), Table.STREET_TIMES);
    return carried
        .map(
            run ->
                fresh.union(
                    run.read(cluster.session(), Table.STREET_TIMES).join(fresh, link, "left_anti")))
        .orElse(fresh)
        .join(partial.read(cluster.session(), Table.LINKS), link, "left_semi");
  }

  private Dataset<Row> rows(Run run, Table table, List<String> routes) {
    return run.read(cluster.session(), table)
        .filter(functions.col("route_id").isin(routes.toArray()));
  }

  /** The dates that any of its routes was fitted on. */
  private Manifest.Dates dates(Optional<Run> carried) {
    SortedMap<String, Long> trips = new TreeMap<>();
    carried.ifPresent(run -> trips.putAll(run.manifest().dates().trips()));
    trips.putAll(manifest.dates().trips());
    return new Manifest.Dates(trips.firstKey(), trips.lastKey(), trips);
  }
}
