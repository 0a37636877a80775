package io.linkcov.jobs.pipeline.prepare;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import io.linkcov.gps.traversal.SameTrips;
import io.linkcov.jobs.pipeline.locate.LiveTrips;
import io.linkcov.jobs.pipeline.locate.Locating;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Groups;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Timetable;
import io.linkcov.trips.trace.GroupTracer;
import io.linkcov.trips.trace.LoggedTrip;
import io.linkcov.trips.trace.PerformedTrips;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Brings together the visits that may be one trip's, and traces them. */
public final class Trips {
  /** A vehicle that runs all day for a year makes under a million. */
  private static final int MOST_VISITS = 1_000_000;

  /**
   * Visits, and what is known of them without reading them.
   *
   * @param files each source's file name
   * @param listsTrips whether some rows are TIDES's trips_performed
   * @param positions about how many rows are GPS positions
   * @param atStops whether there are other rows too
   */
  public record Visits(
      Dataset<Row> rows,
      long count,
      Map<Integer, String> files,
      boolean listsTrips,
      long positions,
      boolean atStops) {}

  private Trips() {}

  /** A visit, and the route or vehicle that it is grouped by beside its trip id. */
  private record Grouped(Visit visit, String owner) {
    List<String> key() {
      return List.of(visit.tripId(), owner);
    }
  }

  /** Takes the stage for positions, if the visits have any. */
  public static JavaRDD<Trip> trace(
      Cluster cluster,
      Visits visits,
      Broadcast<ScheduleMatcher> matcher,
      TripRules rules,
      Optional<Locating> locating,
      NoticeAccumulator tally) {
    Broadcast<Map<Integer, String>> files = cluster.context().broadcast(visits.files);
    Dataset<Row> rows = VisitRows.inOrder(visits.rows);
    rows =
        visits.listsTrips
            ? withPerformedTrips(
                rows, files, cluster.partitions().even(visits.count * VisitRows.BYTES))
            : rows;
    if (locating.isEmpty()) {
      return used(logged(cluster, rows, visits.count, files, matcher, rules, tally), tally);
    }
    Dataset<Row> positions = rows.filter("latitude IS NOT NULL");
    if (!visits.atStops) {
      return scheduled(
          locating.get().trips(positions, visits.positions, files, Optional.empty(), tally),
          matcher);
    }
    JavaRDD<LoggedTrip> logged =
        logged(
            cluster, rows.filter("latitude IS NULL"), visits.count, files, matcher, rules, tally);
    JavaRDD<Trip> ofLogs =
        logged.filter(trip -> trip.source() == LoggedTrip.Source.LOG).map(LoggedTrip::trip);
    JavaRDD<Trip> located =
        scheduled(
            locating.get().trips(positions, visits.positions, files, Optional.of(ofLogs), tally),
            matcher);
    JavaRDD<SameTrips.Kept> kept =
        LiveTrips.once(
            located, logged.filter(trip -> trip.source() != LoggedTrip.Source.LOG), tally);
    return kept.flatMap(both -> both.located().iterator())
        .union(used(kept.flatMap(both -> both.logged().iterator()), tally))
        .union(ofLogs);
  }

  private static JavaRDD<Trip> scheduled(
      JavaRDD<Trip> located, Broadcast<ScheduleMatcher> matcher) {
    return located.map(trip -> matcher.value().match(trip, trip.id(), List.of()));
  }

  private static JavaRDD<Trip> used(JavaRDD<LoggedTrip> logged, NoticeAccumulator tally) {
    return tally.flatMap(
        logged,
        (trip, notices) -> {
          if (trip.source() == LoggedTrip.Source.LAST_GUESSES && trip.trip().calls().size() > 1) {
            trip.trip().note(NoticeCode.LAST_GUESSES, notices);
          }
          return List.of(trip.trip());
        });
  }

  private static JavaRDD<LoggedTrip> logged(
      Cluster cluster,
      Dataset<Row> rows,
      long count,
      Broadcast<Map<Integer, String>> files,
      Broadcast<ScheduleMatcher> matcher,
      TripRules rules,
      NoticeAccumulator tally) {
    int tasks = cluster.partitions().even(count * VisitRows.BYTES);
    Column[] key = {col("trip_id"), col("owner")};
    int owner = VisitRows.SCHEMA.size();
    JavaRDD<List<Grouped>> groups =
        withOwner(rows, matcher)
            .repartition(tasks, key)
            .sortWithinPartitions(key)
            .javaRDD()
            .map(
                row ->
                    new Grouped(
                        VisitRows.visit(row, files.value()),
                        row.isNullAt(owner) ? "" : row.getString(owner)))
            .mapPartitions(
                sorted -> Groups.of(sorted, Grouped::key, MOST_VISITS, row -> tooMany(row.visit)));
    return tally.flatMap(
        groups,
        (group, notices) ->
            GroupTracer.trace(
                group.stream().map(Grouped::visit).toList(), matcher.value(), rules, notices));
  }

  /** Sets aside the trips of other dates. */
  public static JavaRDD<Trip> within(
      List<DateRange> dates, JavaRDD<Trip> trips, NoticeAccumulator tally) {
    return tally.flatMap(
        trips,
        (trip, notices) -> {
          if (DateRange.anyHas(dates, trip.serviceDate())) {
            return List.of(trip);
          }
          trip.setAside(NoticeCode.OUTSIDE_DATES, notices);
          return List.of();
        });
  }

  private static String tooMany(Visit visit) {
    return Text.format(
        "%s: one trip id or vehicle has more than the limit of %,d rows. Check that its column is"
            + " the right one, or use fewer dates.",
        visit.origin(), MOST_VISITS);
  }

  private static Dataset<Row> withPerformedTrips(
      Dataset<Row> rows, Broadcast<Map<Integer, String>> files, int tasks) {
    Column[] key = {col("service_date"), col("trip_id")};
    JavaRDD<Row> filled =
        rows.filter("trip_id IS NOT NULL")
            .repartition(tasks, key)
            .sortWithinPartitions(key)
            .javaRDD()
            .mapPartitions(
                sorted ->
                    Groups.of(
                        sorted,
                        row -> List.<Object>of(row.getAs("service_date"), row.getAs("trip_id")),
                        MOST_VISITS,
                        row -> tooMany(VisitRows.visit(row, files.value()))))
            .flatMap(
                group -> {
                  List<Visit> visits =
                      PerformedTrips.fill(
                          group.stream().map(row -> VisitRows.visit(row, files.value())).toList());
                  return IntStream.range(0, group.size())
                      .mapToObj(i -> VisitRows.changed(group.get(i), visits.get(i)))
                      .iterator();
                });
    return rows.sparkSession()
        .createDataFrame(filled, VisitRows.SCHEMA)
        .union(rows.filter("trip_id IS NULL"));
  }

  /**
   * One vehicle's rows stay together across routes, since a change of route ends its trip. A row
   * without a route goes with the rows that name the route which the feed has for its trip id.
   */
  private static Dataset<Row> withOwner(Dataset<Row> rows, Broadcast<ScheduleMatcher> matcher) {
    Column route = col("route_id");
    if (!matcher.value().feeds().timetable().feeds().isEmpty()) {
      UDF1<String, @Nullable String> ofFeed =
          id -> routeOf(id, matcher.value().feeds().timetable());
      route =
          functions.coalesce(
              route,
              functions
                  .udf(ofFeed, DataTypes.StringType)
                  .apply(expr("coalesce(scheduled_trip_id, trip_id)")));
    }
    return rows.withColumn(
        "owner", functions.when(col("trip_id").isNull(), col("vehicle_id")).otherwise(route));
  }

  /** That of the last feed which has the trip. */
  private static @Nullable String routeOf(@Nullable String tripId, Timetable timetable) {
    return timetable.feeds().stream()
        .flatMap(feed -> Optional.ofNullable(tripId).flatMap(feed::trip).stream())
        .reduce((earlier, later) -> later)
        .map(trip -> trip.route().routeId())
        .orElse(null);
  }
}
