package io.linkcov.jobs.compare;

import io.linkcov.change.CityChanges;
import io.linkcov.change.Corridor;
import io.linkcov.change.DateWindows;
import io.linkcov.change.LoneChange;
import io.linkcov.change.RouteSamples;
import io.linkcov.change.Samples;
import io.linkcov.jobs.pipeline.prepare.Routes;
import io.linkcov.jobs.pipeline.prepare.Tracing;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Store;
import io.linkcov.jobs.store.visits.StoredVisits;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.pattern.Network;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.collections4.IterableUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Traces the trips of two sets of stored dates, and finds on the executors what changed. */
public record Comparing(Tracing tracing, Sides sides, List<String> corridors, Set<String> routes) {
  /** A night may move the visits while they are read, and another may follow it. */
  private static final int ATTEMPTS = 3;

  /**
   * Takes no lock. It starts again if a night changes what it reads, and takes an empty folder that
   * it may use.
   */
  public Changes of(Store store, Path scratch) {
    corridors.forEach(Corridors::checkForm);
    for (int attempt = 1; ; attempt++) {
      StoredVisits visits = StoredVisits.of(store, scratch, tracing.cluster()::session);
      try {
        return of(visits);
      } catch (Exception e) {
        if (attempt == ATTEMPTS
            || visits
                .catalog()
                .days()
                .equals(
                    StoredVisits.of(store, scratch, tracing.cluster()::session).catalog().days())) {
          throw e;
        }
        tracing
            .terminal()
            .progress("The store's visits have changed meanwhile, so they are read again");
      }
    }
  }

  private Changes of(StoredVisits visits) {
    Cluster cluster = tracing.cluster();
    Settings settings = tracing.settings();
    List<String> warnings = new ArrayList<>();
    DateWindows windows = sides.windows(visits.dates(), settings.excludedDates(), warnings::add);
    SortedSet<LocalDate> dates =
        windows.windows().stream()
            .flatMap(Set::stream)
            .collect(Collectors.toCollection(TreeSet::new));
    Tracing.Input input =
        tracing.input(visits, DateRange.covering(dates), List.of(), new Notices());
    NoticeAccumulator tally = new NoticeAccumulator(cluster);
    Tracing.Traced traced = tracing.trace(input, tally);
    // Spark has read the visits by now, and passes over a folder that had gone before it looked.
    visits.check(input.files().dates());
    for (SortedSet<LocalDate> side : List.of(windows.before(0), windows.after(0))) {
      if (Collections.disjoint(side, traced.survey().tripsByDate().keySet())) {
        throw new UserError(
            "The visits of "
                + Sides.describe(side)
                + " make no trip. If they are trip updates or lack their routes, give their feed"
                + " with --gtfs FEED.");
      }
    }
    tally.total().totals().stream()
        .filter(
            notice ->
                notice.code().unit() == NoticeCode.Unit.ROWS
                    && notice.code().severity() == NoticeCode.Severity.WARNING)
        .forEach(
            notice ->
                warnings.add(
                    notice.code().code()
                        + ": "
                        + notice.code().describe(notice.count())
                        + ", and were set aside."));
    Network network = traced.survey().network();
    Routes.check(routes, network.routes());
    Set<String> chosen = routes.isEmpty() ? network.routes() : Set.copyOf(routes);
    Corridors stops = new Corridors(network, traced.survey().stops());
    List<Corridor> ways = corridors.stream().map(stops::find).distinct().toList();

    cluster.begin(tracing.terminal(), "Comparing %s", Text.count(chosen.size(), "route"));
    ServiceCalendar calendar =
        settings
            .calendar()
            .withRouteDays(
                OtherDaysService.of(
                    traced.matcher().value().feeds(), settings.calendar(), chosen, dates));
    Broadcast<RouteSamples.Question> question =
        cluster
            .context()
            .broadcast(
                new RouteSamples.Question(
                    windows, ways, network, calendar, settings.rules(), settings.onTime()));
    JavaRDD<RouteSamples> samples =
        traced
            .routes()
            .filter(route -> chosen.contains(route.routeId()))
            .map(route -> RouteSamples.of(route, question.value()))
            .persist(StorageLevel.MEMORY_AND_DISK());
    List<RouteSamples> byRoute = samples.map(RouteSamples::withoutSamples).collect();
    List<CityChanges> groups =
        changes(
            samples,
            question,
            ways.stream().flatMap(way -> way.links(network)).collect(Collectors.toSet()));
    if (groups.stream().noneMatch(group -> group.comparison() == 0)) {
      throw new UserError(
          "The two sides have nothing to compare: no link was timed on both on the same type of"
              + " day. The types are "
              + dayTypes(windows.before(0), calendar)
              + " before, and "
              + dayTypes(windows.after(0), calendar)
              + " after.");
    }
    samples.unpersist(false);
    traced.routes().unpersist(false);
    warnings.addAll(
        ChangeWords.warnings(
            byRoute.stream().flatMap(route -> route.otherCauses().stream()).toList()));
    return new Changes(
        windows,
        ways,
        groups,
        stops.names(),
        traced.directory().places(),
        warnings,
        byRoute.stream().mapToLong(RouteSamples::wildTimes).sum());
  }

  /** First each subject in one task, and then each day type and period. */
  private static List<CityChanges> changes(
      JavaRDD<RouteSamples> routes,
      Broadcast<RouteSamples.Question> question,
      Set<List<String>> touched) {
    return routes
        .flatMap(route -> route.samples().iterator())
        .groupBy(Samples::subject)
        .flatMap(
            subject ->
                LoneChange.of(
                        IterableUtils.toList(subject._2()),
                        question.value().windows(),
                        question.value().calendar())
                    .iterator())
        .groupBy(
            one ->
                List.of(
                    one.change().comparison(),
                    one.change().subject().dayType(),
                    one.change().period()))
        .map(alike -> CityChanges.of(IterableUtils.toList(alike._2()), touched))
        .collect()
        .stream()
        .sorted(
            Comparator.comparingInt(CityChanges::comparison)
                .thenComparing(CityChanges::dayType)
                .thenComparing(CityChanges::period))
        .toList();
  }

  private static String dayTypes(Set<LocalDate> dates, ServiceCalendar calendar) {
    return dates.stream().map(calendar::dayType).distinct().collect(Collectors.joining(", "));
  }
}
