package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.gps.traversal.RouteGeometry;
import io.linkcov.jobs.input.gtfs.FeedMaps;
import io.linkcov.jobs.input.gtfs.FeedVersions;
import io.linkcov.jobs.pipeline.locate.Locating;
import io.linkcov.jobs.pipeline.locate.ShortRecording;
import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.VisitRows;
import io.linkcov.jobs.store.visits.StoredVisits;
import io.linkcov.records.feed.FeedCalls;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.StopDirectory;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/**
 * Turns stored visits into each route's trips beside their timetable, and finds their patterns. A
 * run and a comparison both start so.
 */
public record Tracing(
    Cluster cluster, Settings settings, FeedVersions versions, FeedMaps maps, Terminal terminal) {
  /**
   * The visits of some dates, and what the feeds say of those.
   *
   * @param geometry absent where there are no positions
   */
  public record Input(
      WindowFiles files,
      List<DateRange> dates,
      Timetable timetable,
      Optional<RouteGeometry> geometry) {}

  /** The trips, and what one pass over them shows. */
  public record Traced(
      JavaRDD<RouteTrips> routes,
      Survey survey,
      Broadcast<ScheduleMatcher> matcher,
      StopDirectory directory,
      Optional<Locating> locating,
      long visits) {}

  /**
   * Reads the feeds, and adds their flaws to the notices.
   *
   * @param dates the service dates that are wanted
   * @param logs the files of the input, so that those without a visit are told of too
   */
  public Input input(
      StoredVisits store, List<DateRange> dates, List<LogFile> logs, Notices notices) {
    WindowFiles files =
        new WindowFiles(store, dates.stream().map(DateRange::withMargin).toList(), logs);
    Timetable timetable = withCalls(timetable(files, dates), files);
    return new Input(files, dates, timetable, geometry(files, timetable, notices));
  }

  public Traced trace(Input input, NoticeAccumulator tally) {
    Trips.Visits visits = input.files.visits(cluster.session());
    cluster.begin(terminal, "Tracing trips in %s", Text.count(visits.count(), "row"));
    if (!visits.atStops()) {
      ShortRecording.refuse(visits.rows());
    }
    Timetable timetable = input.geometry.map(RouteGeometry::timetable).orElse(input.timetable);
    Optional<Locating> locating =
        input.geometry.map(ways -> new Locating(cluster, ways, settings, null));
    Broadcast<ScheduleMatcher> matcher =
        cluster
            .context()
            .broadcast(
                new ScheduleMatcher(
                    new FeedRoutes(timetable), maps.zoneOr(settings.rules().zone())));
    JavaRDD<Trip> traced = Trips.trace(cluster, visits, matcher, settings.rules(), locating, tally);

    JavaRDD<RouteTrips> routes =
        RouteTrips.matched(
            Trips.within(input.dates, traced, tally),
            cluster.partitions().uneven(visits.count() * VisitRows.BYTES),
            matcher,
            tally);
    StopDirectory directory = new StopDirectory(timetable);
    return new Traced(
        routes,
        Survey.of(cluster, routes, timetable, directory, settings.rules()),
        matcher,
        directory,
        locating,
        visits.count());
  }

  /**
   * The feeds' versions for the dates with visits. One after midnight may belong to the day before.
   */
  private Timetable timetable(WindowFiles sources, List<DateRange> dates) {
    Set<LocalDate> served = new HashSet<>(sources.dates());
    sources.dates().stream()
        .map(date -> date.minusDays(1))
        .filter(date -> DateRange.anyHas(dates, date))
        .forEach(served::add);
    Timetable timetable = versions.on(served.isEmpty() ? Set.of(dates.get(0).to()) : served);
    if (timetable.feeds().size() < versions.count()) {
      terminal.progress(
          "These dates need %,d of the %s",
          timetable.feeds().size(), Text.count(versions.count(), "feed version"));
    }
    return timetable;
  }

  /** Asks the visits which waypoints they have, if the feeds have any. */
  private Timetable withCalls(Timetable feeds, WindowFiles sources) {
    Object[] waypoints =
        feeds.feeds().stream()
            .flatMap(feed -> FeedCalls.waypointNames(feed).stream())
            .distinct()
            .toArray();
    if (waypoints.length == 0) {
      return feeds.withCalls(stop -> false, false);
    }
    Column stop = functions.col("stop_id");
    Set<String> logged =
        Set.copyOf(
            sources
                .visits(cluster.session())
                .rows()
                .select(
                    functions
                        .when(stop.startsWith(TripUpdate.UNNAMED), "")
                        .when(stop.isin(waypoints), stop)
                        .as("stop"))
                .filter("stop IS NOT NULL")
                .distinct()
                .javaRDD()
                .map(row -> row.getString(0))
                .collect());
    return feeds.withCalls(logged::contains, sources.holdsPositions() || logged.contains(""));
  }

  /** Nothing where there are no positions to place on it. */
  private Optional<RouteGeometry> geometry(
      WindowFiles sources, Timetable timetable, Notices notices) {
    if (!sources.holdsPositions()) {
      return Optional.empty();
    }
    if (timetable.feeds().isEmpty()) {
      throw new UserError(
          "The store has GPS positions on these dates, which need the GTFS feed of their trips."
              + " Give it with --gtfs FEED.");
    }
    return Optional.of(
        new RouteGeometry(timetable.forPositions(), maps.shapes(timetable, notices)));
  }
}
