package io.linkcov.jobs.forecast;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.Passage;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/** Lays new trips along a run's patterns. */
record Matching(Network network, ServiceCalendar calendar, TripRules rules)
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
    Passage start = course.start().orElseThrow();
    Passage end = course.end().orElseThrow();
    // A stop on its own is of use here, so it is not counted as set aside.
    Notices ofSpans = new Notices();
    List<Span> spans = course.spans(rules, ofSpans);
    ofSpans.all().stream()
        .filter(notice -> notice.code() != NoticeCode.LONE_STOP)
        .forEach(notices::add);
    PatternId pattern = course.pattern().id();
    FitKey key = calendar.key(pattern, trip.serviceDate(), start.localTime());
    return new MatchedTrip(
        new AlignedTrip(
            key,
            pattern,
            trip.serviceDate(),
            trip.id(),
            start.localTime(),
            spans,
            start.call().origin()),
        end.position() + 1,
        end.timeIn(rules.zone()),
        course.passages().indexOf(end) < course.passages().size() - 1,
        end.position() > 0 || end.call().times().departs());
  }

  Optional<MatchedTrip> match(Trip trip, Notices notices) {
    return course(trip, notices).map(course -> matched(course, notices));
  }
}
