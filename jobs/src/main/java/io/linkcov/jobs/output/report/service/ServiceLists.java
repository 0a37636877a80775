package io.linkcov.jobs.output.report.service;

import static org.apache.spark.sql.functions.expr;

import com.fasterxml.jackson.databind.util.RawValue;
import io.linkcov.jobs.output.report.route.View;
import io.linkcov.jobs.output.report.site.Site;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.RouteDirection;
import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/** Each route direction's dates, headways and buses, as a data file that its pages share. */
public final class ServiceLists {

  private static final String[] KEY = {"route_id", "direction"};

  private ServiceLists() {}

  /** Rows of {@code route_days} as one for each date and key. The pace is weighed by the trips. */
  static Dataset<Row> days(Dataset<Row> days, String... key) {
    return days.groupBy("service_date", key)
        .agg(
            expr("max_by(day_type, struct(trips_seen, day_type)) AS day_type"),
            expr("sum(trips_scheduled) AS scheduled"),
            expr("sum(trips_seen) AS seen"),
            expr(
                "sum(least(trips_seen, trips_scheduled)) FILTER (WHERE trips_scheduled IS NOT NULL)"
                    + " AS seen_of_scheduled"),
            expr("sum(visits) AS visits"),
            expr("round(sum(round(on_time * visits)) / sum(visits), 3) AS on_time"),
            expr(
                "round(sum(pace * trips_seen) / sum(trips_seen) FILTER (WHERE pace IS NOT NULL), 3)"
                    + " AS pace"),
            expr("count_if(unusual) AS unusual"));
  }

  public static void write(Cluster cluster, Run run, Manifest manifest, Site site) {
    SparkSession spark = cluster.session();

    Dataset<Row> headways =
        run.read(spark, Table.HEADWAYS)
            .selectExpr(
                "route_id",
                "direction",
                "day_type",
                "period",
                "stop_id",
                "headways",
                "round(mean) AS mean",
                "round(scheduled) AS scheduled",
                "round(bunched, 3) AS bunched",
                "round(wait) AS wait",
                "round(excess_wait) AS excess_wait",
                "round(coverage, 2) AS coverage");
    Dataset<Row> days = run.read(spark, Table.ROUTE_DAYS).coalesce(1);
    Dataset<Row> ofWholeRoute =
        days.filter("visits > 0")
            .groupBy(
                functions.col("route_id"),
                functions.col("direction").as("of_direction"),
                functions.col("day_type"))
            .agg(expr("sum(visits) AS visits"), expr("sum(round(on_time * visits)) AS on_time"))
            .join(days.select("route_id", "direction").distinct(), "route_id");
    Broadcast<Storage> storage = cluster.sharedStorage();
    URI folder = site.folder().toUri();
    listed("days", days(days, KEY))
        .union(listed("route", ofWholeRoute))
        .union(listed("headways", headways))
        .javaRDD()
        .mapToPair(
            row ->
                new Tuple2<>(
                    new RouteDirection(row.getString(0), row.getString(1)), row.getString(2)))
        .union(DrawnBuses.asJson(cluster, run, manifest))
        .groupByKey(cluster.partitions().slots())
        .foreach(
            route ->
                new Site(storage.value(), new Path(folder))
                    .writeData(
                        View.serviceId(route._1().routeId(), route._1().direction()),
                        new RawValue(
                            StreamSupport.stream(route._2().spliterator(), false)
                                .sorted()
                                .collect(Collectors.joining(",", "[", "]")))));
  }

  /** Each row as JSON, which says what list it belongs to. */
  private static Dataset<Row> listed(String list, Dataset<Row> rows) {
    String columns = String.join(", ", rows.drop(KEY).columns());
    return rows.selectExpr(
        "route_id",
        "direction",
        "to_json(struct('" + list + "' AS list, " + columns + ")) AS json");
  }
}
