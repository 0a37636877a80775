package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.platform.spark.NoticeAccumulator;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.history.RouteLog;
import io.linkcov.timetable.history.Timetables;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ExcludedDates;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Layovers;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * What setting the trips beside their timetables tells the rest of a run.
 *
 * @param calendar with the day types that the timetables decide
 */
record BesideTimetables(
    ServiceCalendar calendar, Map<PatternId, Holding> holding, Notices notices) {

  /** Studies each route in one task, and writes the tables of {@link PatternService}. */
  static BesideTimetables write(
      Cluster cluster,
      Run run,
      JavaRDD<RouteTrips> routes,
      Survey survey,
      Broadcast<ScheduleMatcher> matcher,
      Settings settings) {
    ExcludedDates excluded = settings.excludedDates();
    Timetables.Window window = window(survey, matcher.value().feeds(), settings);
    JavaRDD<PatternService> services = cluster.context().emptyRDD();
    NoticeAccumulator tally = new NoticeAccumulator(cluster);
    // A log with one time a stop and no timetable is spared this pass.
    if (survey.showsService()) {
      Broadcast<Network> network = cluster.context().broadcast(survey.network());
      Broadcast<Timetables.Window> shared = cluster.context().broadcast(window);
      TripRules rules = settings.rules();
      OnTime onTime = settings.onTime();
      services =
          tally
              .flatMap(
                  routes,
                  (route, notices) -> {
                    Map<PatternId, List<DrivenTrip>> byPattern = new HashMap<>();
                    for (Trip trip : route) {
                      if (!excluded.contains(trip.serviceDate())) {
                        driven(trip, network.value(), shared.value().calendar(), rules, notices)
                            .ifPresent(
                                own ->
                                    byPattern
                                        .computeIfAbsent(own._1(), any -> new ArrayList<>())
                                        .add(own._2()));
                      }
                    }
                    RouteLog log =
                        new RouteLog(byPattern, network.value(), shared.value().calendar());
                    List<PatternService> ofRoute = new ArrayList<>();
                    byPattern.forEach(
                        (id, trips) -> {
                          StopPattern pattern = network.value().pattern(id);
                          trips.sort(DrivenTrip.ORDER);
                          ofRoute.add(
                              PatternService.of(
                                  pattern,
                                  trips,
                                  log,
                                  new FeedOnPattern(
                                      matcher.value().feeds(), network.value(), pattern),
                                  shared.value(),
                                  onTime));
                        });
                    return ofRoute;
                  })
              .coalesce(
                  cluster.partitions().even(survey.trips() * Table.SCHEDULED_TRIPS.rowBytes()));
    }
    List<PatternService> found =
        run.tables(cluster)
            .write(
                PatternService.TABLES,
                services,
                (service, table) -> service.rows().getOrDefault(table, List.of()).iterator(),
                PatternService::withoutRows);
    return new BesideTimetables(
        window
            .calendar()
            .withPatternDays(
                found.stream()
                    .collect(Collectors.toMap(PatternService::id, PatternService::keptApart))),
        found.stream().collect(Collectors.toMap(PatternService::id, PatternService::holding)),
        found.stream().map(PatternService::notices).reduce(tally.total(), Notices::addAll));
  }

  private static Timetables.Window window(Survey survey, FeedRoutes feeds, Settings settings) {
    Predicate<LocalDate> used = date -> !settings.excludedDates().contains(date);
    SortedSet<LocalDate> dates =
        survey.tripsByDate().keySet().stream()
            .flatMap(
                date ->
                    date.minusDays(Timetables.REACH)
                        .datesUntil(date.plusDays(Timetables.REACH + 1)))
            .filter(used)
            .collect(Collectors.toCollection(TreeSet::new));
    LocalDate end =
        survey.tripsByDate().entrySet().stream()
            .filter(day -> used.test(day.getKey()))
            .map(Map.Entry::getKey)
            .max(Comparator.naturalOrder())
            .orElse(survey.tripsByDate().lastKey());
    ServiceCalendar calendar = settings.calendar();
    return new Timetables.Window(
        calendar.withRouteDays(
            OtherDaysService.of(feeds, calendar, survey.network().routes(), dates)),
        dates,
        end);
  }

  /** Aligning the trips counts what their rows lack. */
  private static Optional<Tuple2<PatternId, DrivenTrip>> driven(
      Trip trip, Network network, ServiceCalendar calendar, TripRules rules, Notices notices) {
    return network
        .nearest(trip)
        .map(
            pattern -> {
              ScheduleMatcher.note(trip, notices);
              String type = calendar.dayType(pattern.id(), trip.serviceDate());
              if (!type.equals(calendar.dayType(trip.serviceDate()))) {
                trip.note(
                    NoticeCode.OTHER_DAYS_SERVICE,
                    trip.serviceDate() + " counts as " + type,
                    notices);
              }
              return new Tuple2<>(
                  pattern.id(), DrivenTrip.of(Course.of(trip, pattern, rules, new Notices())));
            });
  }

  Aligner.Stays stays() {
    Map<PatternId, Holding> known = holding;
    return course -> known.getOrDefault(course.pattern().id(), Holding.NONE).stays(course);
  }

  /** A long wait for the timetable is no sign of a layover. */
  Network explained(Network network) {
    return new Network(
        network.patterns().stream()
            .map(
                pattern -> {
                  Layovers all = pattern.layovers();
                  Set<String> onTheWay = new HashSet<>(all.onTheWay());
                  holding
                      .getOrDefault(pattern.id(), Holding.NONE)
                      .held()
                      .forEach(habit -> onTheWay.remove(pattern.stops().get(habit.stop())));
                  return new StopPattern(
                      pattern.id(),
                      pattern.order(),
                      pattern.names(),
                      pattern.byDepartures(),
                      new Layovers(all.atStart(), all.prompt(), onTheWay, all.departures()));
                })
            .toList());
  }
}
