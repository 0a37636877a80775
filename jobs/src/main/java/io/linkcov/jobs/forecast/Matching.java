package io.linkcov.jobs.forecast;

import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.ScheduleRows;
import io.linkcov.jobs.store.Table;
import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.holding.WaitsAhead;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.versions.DayTypeNames;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.OtherDaysService;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/** Lays new trips along a run's patterns. */
record Matching(
    Network network, ServiceCalendar calendar, TripRules rules, Map<PatternId, Holding> holding)
    implements Serializable {

  /** Nothing, but a notice, for a trip that fits no pattern. */
  Optional<Course> course(Trip trip, Notices notices) {
    Optional<Course> course =
        network
            .nearest(trip)
            .map(pattern -> Course.of(trip, pattern, rules, notices))
            .filter(laid -> laid.start().isPresent());
    if (course.isEmpty()) {
      String detail =
          Text.format("trip %s in direction %s", trip.id(), Text.quote(trip.route().direction()));
      notices.add(
          NoticeCode.NO_PATTERN, trip.route().routeId(), 1, trip.calls().get(0).origin(), detail);
    }
    return course;
  }

  MatchedTrip matched(Course course, Notices notices) {
    Trip trip = course.trip();

    Passage end = course.end().orElseThrow();
    // A stop on its own is of use here, so it is not counted as set aside.
    Notices ofSpans = new Notices();
    List<Span> spans = course.spans(rules, ofSpans);
    ofSpans.all().stream()
        .filter(notice -> notice.code() != NoticeCode.LONE_STOP)
        .forEach(notices::add);
    Holding habits = holding.getOrDefault(course.pattern().id(), Holding.NONE);
    DrivenTrip driven = DrivenTrip.of(course);
    TimetabledTrip due = driven.due();
    return new MatchedTrip(
        course.aligned(calendar, spans, habits.stays(course)),
        end.position() + 1,
        end.timeIn(rules.zone()),
        course.passages().indexOf(end) < course.passages().size() - 1,
        end.position() > 0 || end.call().times().departs(),
        due != null && due.confirmed() && due.extent().to() >= end.position()
            ? due.extent().to()
            : course.pattern().links(),
        WaitsAhead.of(habits, driven, end.position(), trip.second(end.left())).orElse(null));
  }

  /** With the day types that the feed, and the run's own, give these dates. */
  static Matching of(
      SparkSession spark,
      Run run,
      Network network,
      FeedRoutes feeds,
      Set<LocalDate> dates,
      Settings settings) {
    Map<PatternId, StopPattern> patterns =
        network.patterns().stream().collect(Collectors.toMap(StopPattern::id, pattern -> pattern));
    Set<String> routes =
        patterns.keySet().stream().map(PatternId::routeId).collect(Collectors.toSet());
    ServiceCalendar calendar =
        settings
            .calendar()
            .withRouteDays(OtherDaysService.of(feeds, settings.calendar(), routes, dates));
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
    return new Matching(
        network,
        calendar.withPatternDays(weekly),
        settings.rules(),
        ScheduleRows.holding(spark, run, patterns));
  }

  Optional<MatchedTrip> match(Trip trip, Notices notices) {
    return course(trip, notices).map(course -> matched(course, notices));
  }
}
