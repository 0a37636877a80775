package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.gps.position.RouteGeometry;
import io.linkcov.jobs.pipeline.locate.Locating;
import io.linkcov.jobs.pipeline.locate.ShortRecording;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.Tally;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.NoticeRows;
import io.linkcov.jobs.store.ObservationRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StopTimingFile;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.LinkModel;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopDirectory;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * Turns visits into a run's {@code observations}, and the other tables that need no fit.
 *
 * @param nothingUsable gives the error for logs without a trip, from what tracing set aside
 */
record PreparedTables(
    Cluster cluster,
    Settings settings,
    Prepare.Request request,
    Terminal terminal,
    Function<Notices, UserError> nothingUsable) {

  /**
   * What the tables hold.
   *
   * @param trips each pattern's own trips
   */
  record Written(SortedMap<LocalDate, Long> tripsByDate, Map<PatternId, Long> trips) {}

  /** Adds to the notices, and writes them all. */
  Written write(
      Run run,
      Trips.Visits visits,
      Optional<RouteGeometry> atlas,
      DateRange dates,
      Notices notices) {
    Tally tally = new Tally(cluster);
    if (!visits.atStops()) {
      ShortRecording.refuse(visits.rows());
    }
    Optional<Locating> locating = atlas.map(ways -> new Locating(cluster, ways, settings, null));
    Broadcast<ScheduleMatcher> matcher =
        cluster
            .context()
            .broadcast(
                new ScheduleMatcher(new FeedRoutes(request.timetable()), settings.rules().zone()));
    JavaRDD<Trip> trips =
        Trips.within(
            dates, Trips.trace(cluster, visits, matcher, settings.rules(), locating, tally), tally);
    locating.ifPresent(stage -> StopTimingFile.write(run, stage.clock()));
    StopDirectory directory = new StopDirectory(request.timetable());
    Survey survey = Survey.of(cluster, trips, request.timetable(), directory, settings.rules());
    if (survey.tripsByDate().isEmpty()) {
      throw nothingUsable.apply(tally.total());
    }
    List<StopPattern> targets = targets(survey.network());
    terminal.progress("Aligning trips to %s", Text.count(targets.size(), "pattern"));
    BesideTimetables beside =
        BesideTimetables.write(cluster, run, trips, survey, matcher, settings);
    Aligner aligner = aligner(survey.network(), targets, beside, notices);
    TripChecks look = new TripChecks(cluster);
    run.write(
        cluster.session(),
        Table.OBSERVATIONS,
        Observations.of(cluster, trips, aligner, settings.excludedDates(), tally, look.digests()));
    notices.addAll(tally.total());
    Map<PatternId, Long> ownTrips =
        ObservationRows.ownTrips(run.read(cluster.session(), Table.OBSERVATIONS));
    if (notices.tripsUsed() == 0 || ownTrips.isEmpty()) {
      throw nothingUsable.apply(tally.total());
    }
    look.check(
        survey,
        beside,
        request.timetable(),
        settings.rules(),
        date -> dates.contains(date) && !settings.excludedDates().contains(date),
        notices,
        terminal);
    run.write(
        cluster.session(),
        Table.LINKS,
        cluster
            .context()
            .parallelize(
                targets.stream()
                    .filter(p -> ownTrips.containsKey(p.id()))
                    .flatMap(p -> LinkRows.rows(p, directory.places()).stream())
                    .toList(),
                1));
    if (!request.timetable().listed().byId().isEmpty()) {
      Set<String> stops =
          survey.network().patterns().stream()
              .flatMap(p -> p.stops().stream())
              .collect(Collectors.toSet());
      terminal.progress(
          "%,d of %s have a place",
          stops.stream().filter(directory.places()::containsKey).count(),
          Text.count(stops.size(), "stop"));
    }
    run.write(
        cluster.session(),
        Table.NOTICES,
        cluster.context().parallelize(notices.all(), 1).map(NoticeRows::row));
    return new Written(survey.tripsByDate(), ownTrips);
  }

  /**
   * All routes are prepared, whichever are to be fitted, since the pool learns from the whole city.
   */
  private List<StopPattern> targets(Network network) {
    Set<String> routes = request.routes();
    Routes.check(
        routes, network.patterns().stream().map(p -> p.id().routeId()).collect(Collectors.toSet()));
    List<StopPattern> targets =
        network.patterns().stream()
            .filter(p -> routes.isEmpty() || routes.contains(p.id().routeId()))
            .toList();
    if (targets.stream().allMatch(pattern -> pattern.links() > LinkModel.MAX_LINKS)) {
      throw new UserError(
          Text.format(
              "Route %s has a pattern of %d links, and the limit is %d. Check with linkcov inspect"
                  + " that the stop column is the right one.",
              Text.quote(targets.get(0).id().routeId()),
              targets.get(0).links(),
              LinkModel.MAX_LINKS));
    }
    return network.patterns();
  }

  private Aligner aligner(
      Network network, List<StopPattern> targets, BesideTimetables beside, Notices notices) {
    Set<PatternId> ids = targets.stream().map(StopPattern::id).collect(Collectors.toSet());
    Borrowing borrowing =
        settings
            .borrowing()
            .map(
                match ->
                    Borrowing.of(network, match, pattern -> ids.contains(pattern.id()), notices))
            .orElse(Borrowing.none());
    return new Aligner(network, borrowing, beside.calendar(), settings.rules(), beside.stays());
  }
}
