package io.linkcov.jobs.output.report.service;

import static org.apache.spark.sql.functions.expr;

import com.fasterxml.jackson.databind.util.RawValue;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The city page's figures on the service, as the data file {@code service}. A run of an earlier
 * release has none.
 */
public final class CityService {
  /** London publishes the excess wait of routes with five or more buses an hour. */
  private static final int FREQUENT_SECONDS = 720;

  private static final int STREETS = 10;

  private CityService() {}

  public static void write(Cluster cluster, Run run, Site site) {
    // These tables are small, and in one partition they need no shuffle.
    Dataset<Row> days = run.read(cluster.session(), Table.ROUTE_DAYS).coalesce(1);
    Map<String, Dataset<Row>> lists =
        Map.of(
            "days", ServiceLists.days(days),
            "newest", newest(days),
            "waits",
                run.read(cluster.session(), Table.HEADWAYS)
                    .coalesce(1)
                    .filter("excess_wait IS NOT NULL AND scheduled <= " + FREQUENT_SECONDS)
                    .groupBy("route_id")
                    .agg(
                        expr(
                            "round(sum(excess_wait * headways * mean) / sum(headways * mean)) AS"
                                + " excess_wait"))
                    .sort("route_id"),
            "streets", streets(cluster, run, days));
    Map<String, List<RawValue>> data = new TreeMap<>();
    lists.forEach(
        (name, rows) ->
            data.put(name, rows.toJSON().collectAsList().stream().map(RawValue::new).toList()));
    site.writeData("service", data);
  }

  /** Each route on the newest date, beside the median of its other dates of that type. */
  private static Dataset<Row> newest(Dataset<Row> days) {
    return ServiceLists.days(days, "route_id")
        .withColumn("newest", expr("service_date = max(if(seen > 0, service_date, NULL)) OVER ()"))
        .groupBy("route_id", "day_type")
        .agg(
            expr("any(newest) AS newest"),
            Stream.of("scheduled", "seen", "visits", "on_time", "pace")
                .flatMap(
                    name ->
                        Stream.of(
                                "max(if(newest, %s, NULL)) AS %1$s",
                                "round(median(if(NOT newest AND seen > 0, %s, NULL)), 3) AS"
                                    + " usual_%1$s")
                            .map(sql -> expr(sql.formatted(name))))
                .toArray(Column[]::new))
        .filter("newest")
        .sort("route_id");
  }

  /**
   * As the manual's query has them. Where stops are matched by name, a street has a row under each
   * route's ids.
   */
  private static Dataset<Row> streets(Cluster cluster, Run run, Dataset<Row> days) {
    long dates = days.filter("trips_seen > 0").select("service_date").distinct().count();
    Dataset<Row> names =
        run.read(cluster.session(), Table.LINKS)
            .coalesce(1)
            .groupBy("from_stop", "to_stop")
            .agg(
                expr("min(coalesce(from_name, from_stop)) AS from_name"),
                expr("min(coalesce(to_name, to_stop)) AS to_name"),
                expr("collect_set(route_id) AS routes"));
    return run.read(cluster.session(), Table.STREET_TIMES)
        .filter(functions.lit(dates > 0))
        .withColumn(
            "lost", expr("mean - min(mean) OVER (PARTITION BY from_stop, to_stop, day_type)"))
        .groupBy("from_stop", "to_stop")
        .agg(
            expr("round(sum(trips * lost) / 3600 / " + dates + ", 2) AS hours"),
            expr("round(sum(trips) / " + dates + ") AS buses"),
            expr("max(struct(trips * lost AS all, day_type, time, round(lost) AS lost)) AS worst"))
        .join(names, new String[] {"from_stop", "to_stop"})
        .groupBy("from_name", "to_name", "hours", "buses")
        .agg(
            expr("max(worst) AS worst"),
            expr("sort_array(array_distinct(flatten(collect_list(routes)))) AS routes"))
        .sort(functions.desc("hours"), functions.col("from_name"), functions.col("to_name"))
        .limit(STREETS);
  }
}
