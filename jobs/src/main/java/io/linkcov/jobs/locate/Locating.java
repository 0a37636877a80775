package io.linkcov.jobs.locate;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.settings.Settings;
import io.linkcov.jobs.spark.Cluster;
import io.linkcov.jobs.spark.Tally;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import io.linkcov.pattern.Timetable;
import io.linkcov.position.Atlas;
import io.linkcov.position.Locator;
import io.linkcov.position.Position;
import io.linkcov.position.Shifts;
import io.linkcov.position.Track;
import io.linkcov.timing.ErrorSums;
import io.linkcov.timing.Occupancy;
import io.linkcov.timing.Paces;
import io.linkcov.timing.StopClock;
import io.linkcov.visit.Trip;
import io.linkcov.visit.Visit;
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
  private static final long POSITIONS_PER_TASK = 500_000;

  private final Cluster cluster;
  private final Locator locator;
  private @Nullable StopClock clock;

  /** Without a clock, it learns one from the positions. */
  public Locating(Cluster cluster, Atlas atlas, Settings settings, @Nullable StopClock clock) {
    this.cluster = cluster;
    this.locator = new Locator(atlas, settings.rules().layover(), settings.maxPositionGap());
    this.clock = clock;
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
      Tally tally) {
    JavaRDD<Track> located = tracks(positions, count, files, tally);
    JavaRDD<Track> tracks =
        logged
            .map(trips -> LoggedTrips.without(located, trips, tally))
            .orElse(located)
            .persist(StorageLevel.DISK_ONLY());
    clock = clock != null ? clock : learned(tracks);
    Broadcast<StopClock> timing = cluster.context().broadcast(clock);
    Broadcast<Map<String, String>> names =
        cluster.context().broadcast(names(locator.atlas().timetable()));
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
  public StopClock clock() {
    return Objects.requireNonNull(clock);
  }

  /**
   * A vehicle's positions of all files and dates come in order, so no trip is cut at a file's end.
   */
  private JavaRDD<Track> tracks(
      Dataset<Row> positions, long count, Broadcast<Map<Integer, String>> files, Tally tally) {
    Broadcast<Locator> shared = cluster.context().broadcast(locator);
    Column owner = functions.coalesce(col("vehicle_id"), col("trip_id"));
    JavaRDD<Visit> rows =
        positions
            .repartition(cluster.tasks(count, POSITIONS_PER_TASK), owner)
            .sortWithinPartitions(owner, col("arrival_time"))
            .javaRDD()
            .map(row -> VisitRows.visit(row, files.value()));
    JavaRDD<List<Position>> shifts =
        tally.flatMap(rows, Locating::inService).mapPartitions(Shifts::new);
    return tally.flatMap(shifts, (shift, notices) -> shared.value().locate(shift, notices));
  }

  private static List<Position> inService(Visit row, Notices notices) {
    NoticeCode unwanted = row.remarks().unwanted();
    if (unwanted == null) {
      return List.of(Position.of(row));
    }
    notices.add(unwanted, row.route().routeId(), 1, row.origin(), "trip " + row.tripId());
    return List.of();
  }

  private StopClock learned(JavaRDD<Track> tracks) {
    Paces paces = tracks.treeAggregate(new Occupancy(), Occupancy::add, Occupancy::addAll).paces();
    Broadcast<Paces> shared = cluster.context().broadcast(paces);
    return new StopClock(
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
