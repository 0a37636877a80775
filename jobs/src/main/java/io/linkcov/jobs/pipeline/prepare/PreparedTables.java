package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.pipeline.service.CountedTables;
import io.linkcov.jobs.pipeline.service.RouteAlarm;
import io.linkcov.jobs.pipeline.service.StopVisits;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.NoticeRows;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.StopTimingFile;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.LinkModel;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.Borrowing;
import io.linkcov.trips.check.PeriodSummary;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopDirectory;
import io.linkcov.trips.pattern.StopPattern;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;

/**
 * Turns visits into a run's {@code observations}, and the other tables that need no fit.
 *
 * @param nothingUsable gives the error for logs without a trip, from what tracing set aside
 */
record PreparedTables(
    Cluster cluster,
    Settings settings,
    Set<String> routes,
    Terminal terminal,
    Function<Notices, UserError> nothingUsable) {

  /**
   * What the tables hold.
   *
   * @param trips each pattern's own trips
   */
  record Written(
      SortedMap<LocalDate, Long> tripsByDate,
      Map<PatternId, Long> trips,
      RouteAlarm missingRoutes) {}

  /** Adds to the notices, and writes them all. */
  Written write(
      Run run, Tracing.Traced traced, DateRange dates, NoticeAccumulator tally, Notices notices) {
    JavaRDD<RouteTrips> trips = traced.routes();
    Survey survey = traced.survey();
    StopDirectory directory = traced.directory();
    Timetable timetable = traced.matcher().value().feeds().timetable();
    traced.locating().ifPresent(stage -> StopTimingFile.write(run, stage.estimator()));
    if (survey.tripsByDate().isEmpty()) {
      throw nothingUsable.apply(tally.total());
    }
    checkRoutes(survey.network());
    List<StopPattern> targets = survey.network().patterns();
    cluster.begin(terminal, "Aligning trips to %s", Text.count(targets.size(), "pattern"));
    BesideTimetables beside =
        BesideTimetables.write(cluster, run, trips, survey, traced.matcher(), settings);
    Borrowing borrowing =
        settings
            .borrowing()
            .map(match -> Borrowing.of(survey.network(), match, notices))
            .orElse(Borrowing.none());
    Aligner aligner =
        new Aligner(
            survey.network(), borrowing, beside.calendar(), settings.rules(), beside.stays());
    Map<PatternId, Long> ownTrips = new HashMap<>();
    List<PeriodSummary> summaries = new ArrayList<>();
    Notices found = new Notices();
    Map<RouteDirection, Set<LocalDate>> unusual = new HashMap<>();
    for (Observations.Written pattern :
        Observations.write(cluster, run, trips, aligner, settings.excludedDates(), tally)) {
      found.addAll(pattern.notices());
      summaries.addAll(pattern.periods());
      unusual
          .computeIfAbsent(pattern.pattern().route(), any -> new HashSet<>())
          .addAll(pattern.unusual());
      if (!pattern.periods().isEmpty()) {
        ownTrips.put(pattern.pattern(), pattern.ownTrips());
      }
    }

    notices.addAll(found.addAll(tally.total()));
    if (notices.tripsUsed() == 0 || ownTrips.isEmpty()) {
      throw nothingUsable.apply(found);
    }
    SortedMap<LocalDate, Long> used = survey.allDates(settings.excludedDates());
    new StopVisits(survey.network(), beside.calendar(), settings.rules())
        .write(cluster, run, trips, used, traced.visits());
    trips.unpersist(false);
    CountedTables counted = new CountedTables(cluster, run, settings.onTime());
    counted.writePunctuality(beside.days().stream().anyMatch(day -> day.trips() != null));
    counted.writeRouteDays(beside.days(), unusual);
    TripChecks.check(
        survey,
        summaries,
        beside,
        timetable,
        settings.rules(),
        date -> dates.contains(date) && !settings.excludedDates().contains(date),
        notices,
        terminal);
    run.tables(cluster)
        .write(
            Table.LINKS,
            targets.stream()
                .filter(p -> ownTrips.containsKey(p.id()))
                .flatMap(p -> LinkRows.rows(p, directory.places()).stream())
                .toList());
    if (!timetable.listed().byId().isEmpty()) {
      Set<String> stops =
          survey.network().patterns().stream()
              .flatMap(p -> p.stops().stream())
              .collect(Collectors.toSet());
      terminal.progress(
          "%,d of %s have a place",
          stops.stream().filter(directory.places()::containsKey).count(),
          Text.count(stops.size(), "stop"));
    }
    run.tables(cluster).write(Table.NOTICES, notices.all().stream().map(NoticeRows::row).toList());
    return new Written(
        survey.tripsByDate(),
        ownTrips,
        new RouteAlarm(cluster, run, beside.days(), survey.lastStarts(), settings.calendar()));
  }

  /**
   * All routes are prepared, whichever are to be fitted, since the pool learns from the whole city.
   */
  private void checkRoutes(Network network) {

    Routes.check(routes, network.routes());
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
  }
}
