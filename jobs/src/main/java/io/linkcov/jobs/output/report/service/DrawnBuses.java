package io.linkcov.jobs.output.report.service;

import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.RouteDirection;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/** The buses of the newest dates, as rows of a route direction's data file. */
final class DrawnBuses {
  /** All dates would be as large as the logs. */
  private static final int DATES = 7;

  /**
   * One trip, or where Spark has cut the table within one, a part of it.
   *
   * @param first the place of its first stop in the whole trip
   * @param seconds after its service date's midnight
   */
  record Bus(
      String list,
      String serviceDate,
      long start,
      String id,
      int first,
      List<String> stops,
      int[] seconds) {}

  private DrawnBuses() {}

  /** A trip's rows lie together in {@code stop_visits}, so they are gathered before the shuffle. */
  static JavaPairRDD<RouteDirection, String> asJson(Cluster cluster, Run run, Manifest manifest) {
    List<String> dates = List.copyOf(new TreeSet<>(manifest.dates().trips().keySet()));
    return run.read(cluster.session(), Table.STOP_VISITS)
        .filter(
            functions
                .col("service_date")
                .geq(LocalDate.parse(dates.get(Math.max(0, dates.size() - DATES)))))
        .selectExpr(
            "route_id",
            "direction",
            "unix_date(service_date)",
            "unix_millis(timestamp(start_time))",
            "trip_id_performed",
            "trip_stop_sequence",
            "stop_id",
            "int(unix_seconds(timestamp(coalesce(actual_departure_time, actual_arrival_time))) -"
                + " 86400L * unix_date(service_date))")
        .javaRDD()
        .mapPartitions(
            rows -> Groups.of(rows, row -> List.of(row.get(3), row.get(4), row.get(0), row.get(1))))
        .mapToPair(
            trip ->
                new Tuple2<>(
                    new RouteDirection(trip.get(0).getString(0), trip.get(0).getString(1)),
                    Json.compact(bus(trip))));
  }

  private static Bus bus(List<Row> trip) {
    Row first = trip.get(0);
    return new Bus(
        "buses",
        LocalDate.ofEpochDay(first.getInt(2)).toString(),
        first.getLong(3),
        first.getString(4),
        first.getInt(5),
        trip.stream().map(row -> row.getString(6)).toList(),
        trip.stream().mapToInt(row -> row.getInt(7)).toArray());
  }
}
