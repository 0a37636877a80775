package io.linkcov.forecasts;

import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.holding.WaitsAhead;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lays new trips along a run's patterns. */
public record PatternMatcher(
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
      String detail = "trip " + trip.id() + " in direction \"" + trip.route().direction() + "\"";
      trip.note(NoticeCode.NO_PATTERN, detail, notices);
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

  public Optional<MatchedTrip> match(Trip trip, Notices notices) {
    return course(trip, notices).map(course -> matched(course, notices));
  }
}
