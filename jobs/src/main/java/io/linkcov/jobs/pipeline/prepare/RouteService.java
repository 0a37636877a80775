package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.pipeline.service.PlannedDay;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.service.HeadwaySummary;
import io.linkcov.service.Headways;
import io.linkcov.service.Passings;
import io.linkcov.timetable.history.RouteLog;
import io.linkcov.timetable.history.Timetables;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** What one route's trips show beside their timetable, and beside each other. */
record RouteService(
    List<PatternService> patterns, List<PlannedDay> days, List<Row> headways, Notices notices)
    implements Serializable {
  static final List<Table> TABLES =
      List.of(Table.SCHEDULED_TRIPS, Table.SCHEDULED_TIMES, Table.HOLDING, Table.HEADWAYS);

  /**
   * What all routes are studied by.
   *
   * @param dates from the run's first to its last, less the excluded ones
   */
  record Study(
      Network network,
      Timetables.Window window,
      SortedSet<LocalDate> dates,
      TripRules rules,
      double bunched)
      implements Serializable {}

  static RouteService of(RouteTrips route, Study study, FeedRoutes feeds) {
    RouteService service =
        new RouteService(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new Notices());
    ServiceCalendar calendar = study.window.calendar();
    SortedMap<PatternId, List<Headways.Bus>> buses = new TreeMap<>();
    for (Trip trip : route) {
      study
          .network
          .nearest(trip)
          .filter(any -> study.dates.contains(trip.serviceDate()))
          .ifPresent(
              pattern -> {
                service.note(trip, pattern, calendar);
                // Aligning the trips counts what their rows lack.
                DrivenTrip driven =
                    DrivenTrip.of(Course.of(trip, pattern, study.rules, new Notices()));
                buses
                    .computeIfAbsent(pattern.id(), any -> new ArrayList<>())
                    .add(new Headways.Bus(driven, Passings.of(trip, pattern, driven)));
              });
    }
    Map<PatternId, List<DrivenTrip>> driven = new TreeMap<>();
    buses.forEach(
        (id, own) -> {
          own.sort(Comparator.comparing(Headways.Bus::driven, DrivenTrip.ORDER));
          driven.put(id, own.stream().map(Headways.Bus::driven).toList());
        });
    RouteLog log = new RouteLog(driven, study.network, calendar);
    driven.forEach(
        (id, trips) -> {
          StopPattern pattern = study.network.pattern(id);
          service.patterns.add(
              PatternService.of(
                  pattern,
                  trips,
                  log,
                  new FeedOnPattern(feeds, study.network, pattern),
                  study.window));
        });
    service.patterns.stream()
        .collect(
            Collectors.groupingBy(
                pattern -> pattern.id().route(), TreeMap::new, Collectors.toList()))
        .values()
        .forEach(direction -> service.addDirection(direction, buses, study));
    driven.values().stream()
        .findFirst()
        .ifPresent(trips -> service.noteHeadways(route.routeId(), trips.get(0).origin()));
    service.patterns.forEach(pattern -> pattern.byDate().clear());
    return service;
  }

  private void note(Trip trip, StopPattern pattern, ServiceCalendar calendar) {
    ScheduleMatcher.note(trip, notices);
    String type = calendar.dayType(pattern.id(), trip.serviceDate());
    if (!type.equals(calendar.dayType(trip.serviceDate()))) {
      trip.note(NoticeCode.OTHER_DAYS_SERVICE, trip.serviceDate() + " counts as " + type, notices);
    }
  }

  /** A direction has the day types of its most travelled pattern. */
  private void addDirection(
      List<PatternService> direction, Map<PatternId, List<Headways.Bus>> buses, Study study) {
    PatternId main = direction.get(0).id();
    ServiceCalendar calendar =
        study.window.calendar().withPatternDays(Map.of(main, direction.get(0).keptApart()));
    Headways all = new Headways(calendar, date -> calendar.dayType(main, date));
    direction.forEach(
        pattern ->
            all.add(
                study.network.pattern(pattern.id()),
                buses.getOrDefault(pattern.id(), List.of()),
                pattern.byDate()));
    all.summaries(study.bunched)
        .forEach(
            (key, found) ->
                headways.add(
                    RowFactory.create(
                        main.routeId(),
                        main.direction(),
                        key.dayType(),
                        key.period(),
                        key.stop(),
                        found.count(),
                        found.mean(),
                        orNull(found.scheduled()),
                        orNull(found.cv()),
                        found.bunched(),
                        orNull(found.riderWait()),
                        orNull(found.excessWait()),
                        orNull(found.coverage()))));
    boolean fromFeed =
        buses.getOrDefault(main, List.of()).stream()
            .anyMatch(bus -> bus.driven().due() != null && bus.driven().due().confirmed());
    for (LocalDate date : study.dates) {
      List<Integer> scheduled =
          direction.stream()
              .flatMap(pattern -> Stream.ofNullable(pattern.byDate().get(date)))
              .map(List::size)
              .toList();
      days.add(
          new PlannedDay(
              main.route(),
              date,
              calendar.dayType(main, date),
              scheduled.stream().reduce(Integer::sum).orElse(null),
              fromFeed));
    }
  }

  private static @Nullable Double orNull(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private void noteHeadways(String route, Origin origin) {
    int coverage = Table.HEADWAYS.schema().fieldIndex("coverage");
    List<Row> scheduled = headways.stream().filter(row -> !row.isNullAt(coverage)).toList();
    long poor =
        scheduled.stream()
            .filter(row -> row.getDouble(coverage) < HeadwaySummary.LEAST_COVERAGE)
            .count();
    if (poor > 0) {
      notices.add(
          NoticeCode.HEADWAYS_INCOMPLETE,
          route,
          1,
          origin,
          Text.format(
              "route %s has no wait at %,d of %,d stops and periods",
              route, poor, headways.size()));
    } else if (scheduled.isEmpty() && !headways.isEmpty()) {
      notices.add(NoticeCode.HEADWAYS_UNSCHEDULED, route, 1, origin, "route " + route);
    }
  }

  Iterator<Row> rows(Table table) {
    return table == Table.HEADWAYS
        ? headways.iterator()
        : patterns.stream()
            .flatMap(pattern -> pattern.rows().getOrDefault(table, List.of()).stream())
            .iterator();
  }

  /** What the driver needs of it. */
  RouteService withoutRows() {
    return new RouteService(
        patterns.stream().map(PatternService::withoutRows).toList(), days, List.of(), notices);
  }
}
