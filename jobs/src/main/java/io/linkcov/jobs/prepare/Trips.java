package io.linkcov.jobs.prepare;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.spark.Groups;
import io.linkcov.jobs.spark.Tally;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import io.linkcov.pattern.Timetable;
import io.linkcov.trace.TripTracer;
import io.linkcov.visit.Trip;
import io.linkcov.visit.TripRules;
import io.linkcov.visit.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** Brings together the visits that may be one trip's, and traces them. */
public final class Trips {
  /** A vehicle that runs all day for a year makes under a million. */
  private static final int MOST_VISITS = 1_000_000;

  private static final long VISITS_PER_TASK = 400_000;

  /**
   * Visits, and what is known of them without reading them.
   *
   * @param files each source's file name
   * @param listsTrips whether some rows are TIDES's trips_performed
   */
  public record Visits(
      Dataset<Row> rows, long count, Map<Integer, String> files, boolean listsTrips) {}

  private Trips() {}

  public static JavaRDD<Trip> trace(
      Cluster cluster, Visits visits, Timetable timetable, TripRules rules, Tally tally) {
    Dataset<Row> rows = visits.listsTrips ? withPerformedTrips(visits.rows) : visits.rows;
    rows = timetable.routes().isEmpty() ? rows : withScheduledTrips(cluster, rows, timetable);
    // One vehicle's rows stay together across routes, since a change of route ends its trip.
    Column[] key = {col("trip_id"), expr("if(trip_id IS NULL, vehicle_id, route_id)")};
    Broadcast<Map<Integer, String>> files = cluster.context().broadcast(visits.files);
    JavaRDD<List<Visit>> groups =
        VisitRows.inOrder(rows)
            .repartition(cluster.tasks(visits.count, VISITS_PER_TASK), key)
            .sortWithinPartitions(key)
            .javaRDD()
            .map(row -> VisitRows.visit(row, files.value()))
            .mapPartitions(sorted -> Groups.of(sorted, Trips::key, MOST_VISITS, Trips::tooMany));
    return tally.flatMap(groups, (group, notices) -> trace(group, rules, notices));
  }

  /** Sets aside the trips of other dates. */
  public static JavaRDD<Trip> within(DateRange dates, JavaRDD<Trip> trips, Tally tally) {
    return tally.flatMap(
        trips,
        (trip, notices) -> {
          if (dates.contains(trip.serviceDate())) {
            return List.of(trip);
          }
          trip.setAside(NoticeCode.OUTSIDE_DATES, notices);
          return List.of();
        });
  }

  private static List<Object> key(Visit visit) {
    return visit.tripId().isEmpty()
        ? List.of(visit.vehicleId())
        : List.of(visit.tripId(), visit.route().routeId());
  }

  private static String tooMany(Visit visit) {
    return Text.format(
        "%s: one trip id or vehicle has more than the limit of %,d rows. Check that its column is"
            + " the right one, or use fewer dates.",
        visit.origin(), MOST_VISITS);
  }

  private static List<Trip> trace(List<Visit> group, TripRules rules, Notices notices) {
    List<Visit> atStops = new ArrayList<>();
    for (Visit visit : group) {
      if (visit.stopId().isEmpty()) {
        notices.useRows(1);
      } else if (visit.route().routeId().isEmpty()) {
        notices.add(NoticeCode.UNKNOWN_TRIP, "", 1, visit.origin(), "trip " + visit.tripId());
      } else {
        atStops.add(visit);
      }
    }
    return atStops.isEmpty() ? List.of() : TripTracer.trace(atStops, rules, notices);
  }

  private static Dataset<Row> withPerformedTrips(Dataset<Row> rows) {
    Dataset<Row> trips =
        rows.filter("stop_id IS NULL AND route_id IS NOT NULL")
            .groupBy(col("service_date").as("known_date"), col("trip_id").as("known_trip"))
            .agg(expr("min(struct(route_id, direction, vehicle_id))").as("known"));
    return filled(
        rows.join(trips, expr("service_date = known_date AND trip_id = known_trip"), "left"));
  }

  private static Dataset<Row> withScheduledTrips(
      Cluster cluster, Dataset<Row> rows, Timetable timetable) {
    List<Row> trips = new ArrayList<>();
    timetable
        .routes()
        .forEach(
            (trip, route) ->
                trips.add(RowFactory.create(trip, route.routeId(), route.direction())));
    Dataset<Row> known =
        cluster
            .session()
            .createDataFrame(trips, StructType.fromDDL("known_trip STRING, r STRING, d STRING"))
            .selectExpr(
                "known_trip",
                "named_struct('route_id', nullif(r, ''), 'direction', nullif(d, ''), 'vehicle_id',"
                    + " string(NULL)) AS known");
    return filled(rows.join(broadcast(known), expr("trip_id = known_trip"), "left"));
  }

  /** Takes from the joined trip what the row lacks. */
  private static Dataset<Row> filled(Dataset<Row> joined) {
    Map<String, Column> columns = new HashMap<>();
    for (String name : List.of("route_id", "direction", "vehicle_id")) {
      columns.put(name, expr("coalesce(" + name + ", known." + name + ")"));
    }
    return VisitRows.inOrder(joined.withColumns(columns));
  }
}
