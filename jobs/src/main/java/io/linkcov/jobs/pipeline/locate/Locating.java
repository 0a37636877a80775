package io.linkcov.jobs.pipeline.locate;

import static org.apache.spark.sql.functions.col;

import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.VehicleDays;
import io.linkcov.gps.timing.ErrorSums;
import io.linkcov.gps.timing.Occupancy;
import io.linkcov.gps.timing.PaceProfiles;
import io.linkcov.gps.timing.StopTimeEstimator;
import io.linkcov.gps.traversal.Locator;
import io.linkcov.gps.traversal.RouteGeometry;
import io.linkcov.gps.traversal.Track;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.pattern.Timetable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Lays each vehicle's positions along its trips, and times their stops, on the executors. */
public final class Locating {

  private final Cluster cluster;
  private final Locator locator;
  private @Nullable StopTimeEstimator estimator;

  /** Without an estimator, it learns one from the positions. */
  public Locating(
      Cluster cluster,
      RouteGeometry geometry,
      Settings settings,
      @Nullable StopTimeEstimator estimator) {
    this.cluster = cluster;
    this.locator = new Locator(geometry, settings.rules().layover(), settings.maxPositionGap());
    this.estimator = estimator;
  }

  /**
   * Takes rows of {@link VisitRows} that have a place.
   *
   * @param files each source's file name
   * @param logged the trips of stop logs, if there are any. Those win.
   */
  public JavaRDD<Trip> trips(
      Dataset<Row> positions,
      long count,
      Broadcast<Map<Integer, String>> files,
      Optional<JavaRDD<Trip>> logged,
      NoticeAccumulator tally) {
    JavaRDD<Track> located = tracks(positions, count, files, tally);
    Broadcast<Map<String, String>> names =
        cluster.context().broadcast(names(locator.geometry().timetable()));
    JavaRDD<Track> tracks =
        logged
            .map(trips -> LoggedTrips.without(located, trips, names, tally))
            .orElse(located)
            .persist(StorageLevel.DISK_ONLY());
    estimator = estimator != null ? estimator : learned(tracks);
    Broadcast<StopTimeEstimator> timing = cluster.context().broadcast(estimator);

    return tally.flatMap(
        tracks,
        (track, notices) ->
            timing
                .value()
                .trip(track, stop -> names.value().getOrDefault(stop, ""), notices)
                .stream()
                .toList());
  }

  /** The one that timed the trips. */
  public StopTimeEstimator estimator() {
    return Objects.requireNonNull(estimator);
  }

  /**
   * A vehicle's positions of all files and dates come in order, so no trip is cut at a file's end.
   */
  private JavaRDD<Track> tracks(
      Dataset<Row> positions,
      long count,
      Broadcast<Map<Integer, String>> files,
      NoticeAccumulator tally) {
    Broadcast<Locator> shared = cluster.context().broadcast(locator);
    Column owner = functions.coalesce(col("vehicle_id"), col("trip_id"));
    int tasks = cluster.partitions().even(count * VisitRows.BYTES);
    JavaRDD<Visit> rows =
        VehicleNames.oneForEachBus(positions, files, tasks)
            .repartition(tasks, owner)
            .sortWithinPartitions(owner, col("arrival_time"))
            .javaRDD()
            .map(row -> VisitRows.visit(row, files.value()));
    JavaRDD<List<Position>> shifts =
        tally.flatMap(rows, Locating::inService).mapPartitions(VehicleDays::new);
    return tally.flatMap(shifts, (shift, notices) -> shared.value().locate(shift, notices));
  }

  private static List<Position> inService(Visit row, Notices notices) {
    NoticeCode unwanted = row.remarks().unwanted();
    if (unwanted == null) {
      return List.of(Position.of(row));
    }
    row.note(unwanted, "trip " + row.tripId(), notices);
    return List.of();
  }

  private StopTimeEstimator learned(JavaRDD<Track> tracks) {
    PaceProfiles paces =
        tracks.treeAggregate(new Occupancy(), Occupancy::add, Occupancy::addAll).paces();
    Broadcast<PaceProfiles> shared = cluster.context().broadcast(paces);
    return new StopTimeEstimator(
        paces,
        tracks
            .treeAggregate(
                new ErrorSums(),
                (sums, track) -> sums.add(track, shared.value()),
                ErrorSums::addAll)
            .errors());
  }

  /** A newer feed's name comes before an older one's. */
  private static Map<String, String> names(Timetable timetable) {
    Map<String, String> names = new HashMap<>();
    timetable.feeds().stream()
        .sorted(Comparator.comparing(feed -> feed.dates().first()))
        .forEach(feed -> feed.stops().byId().forEach((id, stop) -> names.put(id, stop.name())));
    return names;
  }
}
