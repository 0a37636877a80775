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
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Each route direction's dates, headways and buses, as a data file that its pages share. */
public final class ServiceLists {
  /** The buses of so many dates can be drawn. All of them would be as large as the logs. */
  private static final int DRAWN_DATES = 7;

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
    List<String> dates = List.copyOf(new TreeSet<>(manifest.dates().trips().keySet()));
    Dataset<Row> buses =
        run.read(spark, Table.STOP_VISITS)
            .filter(
                functions
                    .col("service_date")
                    .geq(LocalDate.parse(dates.get(Math.max(0, dates.size() - DRAWN_DATES)))))
            .groupBy("route_id", "direction", "service_date", "start_time", "trip_id_performed")
            .agg(
                expr(
                    "sort_array(collect_list(struct(trip_stop_sequence, stop_id,"
                        + " int(unix_seconds(timestamp(coalesce(actual_departure_time,"
                        + " actual_arrival_time))) - 86400L * unix_date(service_date)) AS second)))"
                        + " AS calls"))
            .selectExpr(
                "route_id",
                "direction",
                "service_date",
                "trip_id_performed AS id",
                "calls.stop_id AS stops",
                "calls.second AS seconds");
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
    Dataset<Row> days = run.read(spark, Table.ROUTE_DAYS);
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
        .union(listed("buses", buses))
        .groupBy("route_id", "direction")
        .agg(expr("collect_list(json)"))
        .javaRDD()
        .foreach(
            row ->
                new Site(storage.value(), new Path(folder))
                    .writeData(
                        View.serviceId(row.getString(0), row.getString(1)),
                        new RawValue(
                            row.<String>getList(2).stream()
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
