package io.linkcov.jobs.forecast;

import io.linkcov.align.AlignedTrip;
import io.linkcov.align.Course;
import io.linkcov.align.FitKey;
import io.linkcov.align.Passage;
import io.linkcov.align.ServiceCalendar;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.model.Span;
import io.linkcov.notice.NoticeCode;
import io.linkcov.notice.Notices;
import io.linkcov.pattern.Network;
import io.linkcov.pattern.PatternId;
import io.linkcov.visit.Trip;
import io.linkcov.visit.TripRules;
import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;

/**
 * A new trip, laid along one of the store's patterns.
 *
 * @param nextLink the link after the last stop seen
 * @param onDetour whether it has been seen off the pattern since
 */
public record MatchedTrip(AlignedTrip trip, int nextLink, ZonedDateTime lastSeen, boolean onDetour)
    implements Serializable {

  /** Nothing, but a notice, for a trip that fits no pattern. */
  static Optional<MatchedTrip> of(
      Trip trip, Network network, ServiceCalendar calendar, TripRules rules, Notices notices) {
    Course course =
        network.nearest(trip).map(pattern -> Course.of(trip, pattern, rules, notices)).orElse(null);
    if (course == null || course.start().isEmpty()) {
      String detail =
          Text.format("trip %s in direction %s", trip.id(), Text.quote(trip.route().direction()));
      notices.add(
          NoticeCode.NO_PATTERN, trip.route().routeId(), 1, trip.calls().get(0).origin(), detail);
      return Optional.empty();
    }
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
    return Optional.of(
        new MatchedTrip(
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
            course.passages().indexOf(end) < course.passages().size() - 1));
  }

  void note(NoticeCode code, String detail, Notices notices) {
    notices.add(
        code, trip.key().pattern().routeId(), 1, trip.origin(), "trip " + trip.tripId() + detail);
  }
}
