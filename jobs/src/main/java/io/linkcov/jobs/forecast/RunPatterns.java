package io.linkcov.jobs.forecast;

import io.linkcov.forecasts.PatternMatcher;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.timetable.history.DayTypeNames;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** What lays new trips along the patterns of a run. */
final class RunPatterns {
  private RunPatterns() {}

  /** With the day types that the feed, and the run's own, give these dates. */
  static PatternMatcher matcher(
      SparkSession spark,
      Run run,
      Network network,
      FeedRoutes feeds,
      Set<LocalDate> dates,
      Settings settings) {
    ServiceCalendar calendar =
        settings
            .calendar()
            .withRouteDays(
                OtherDaysService.of(feeds, settings.calendar(), network.routes(), dates));
    Map<PatternId, Map<LocalDate, String>> weekly = new HashMap<>();
    run.read(spark, Table.FITS).select(Keys.columns()).collectAsList().stream()
        .map(Keys::of)
        .collect(
            Collectors.groupingBy(
                FitKey::pattern, Collectors.mapping(FitKey::dayType, Collectors.toSet())))
        .forEach(
            (pattern, types) ->
                dates.forEach(
                    date ->
                        DayTypeNames.weeklyFor(date, calendar.dayType(pattern, date), types)
                            .ifPresent(
                                type ->
                                    weekly
                                        .computeIfAbsent(pattern, any -> new HashMap<>())
                                        .put(date, type))));
    return new PatternMatcher(
        network,
        calendar.withPatternDays(weekly),
        settings.rules(),
        ScheduleRows.holding(spark, run, network));
  }
}
