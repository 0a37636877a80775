package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.pipeline.packed.RouteTrips;
import io.linkcov.jobs.pipeline.service.PlannedDay;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.spark.Cluster;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.notice.Notices;
import io.linkcov.timetable.history.Timetables;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.trips.align.Aligner;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.Layovers;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * What setting the trips beside their timetables tells the rest of a run.
 *
 * @param calendar with the day types that the timetables decide
 */
record BesideTimetables(
    ServiceCalendar calendar,
    Map<PatternId, Holding> holding,
    List<PlannedDay> days,
    Notices notices) {

  /** Studies each route in one task, and writes the tables of {@link RouteService}. */
  static BesideTimetables write(
      Cluster cluster,
      Run run,
      JavaRDD<RouteTrips> routes,
      Survey survey,
      Broadcast<ScheduleMatcher> matcher,
      Settings settings) {
    Timetables.Window window = window(survey, matcher.value().feeds(), settings);
    Broadcast<RouteService.Study> study =
        cluster
            .context()
            .broadcast(
                new RouteService.Study(
                    survey.network(),
                    window,
                    new TreeSet<>(survey.allDates(settings.excludedDates()).keySet()),
                    settings.rules(),
                    settings.bunched()));
    List<RouteService> found =
        run.tables(cluster)
            .write(
                RouteService.TABLES,
                routes
                    .map(route -> RouteService.of(route, study.value(), matcher.value().feeds()))
                    .coalesce(
                        cluster
                            .partitions()
                            .even(survey.trips() * Table.SCHEDULED_TRIPS.rowBytes())),
                RouteService::rows,
                RouteService::withoutRows);
    List<PatternService> patterns =
        found.stream().flatMap(route -> route.patterns().stream()).toList();
    return new BesideTimetables(
        window
            .calendar()
            .withPatternDays(
                patterns.stream()
                    .collect(Collectors.toMap(PatternService::id, PatternService::keptApart))),
        patterns.stream().collect(Collectors.toMap(PatternService::id, PatternService::holding)),
        found.stream().flatMap(route -> route.days().stream()).toList(),
        Stream.concat(
                found.stream().map(RouteService::notices),
                patterns.stream().map(PatternService::notices))
            .reduce(new Notices(), Notices::addAll));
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
