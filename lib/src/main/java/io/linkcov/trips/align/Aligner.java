package io.linkcov.trips.align;

import io.linkcov.model.Span;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Aligns each trip to its own pattern, and to the others whose links it drives.
 *
 * @param routes the routes to fit, or none for all. The others still lend their trips.
 */
public record Aligner(
    Network network,
    Borrowing borrowing,
    ServiceCalendar calendar,
    TripRules rules,
    Set<String> routes)
    implements Serializable {

  public List<AlignedTrip> align(Trip trip, Notices notices) {
    Optional<StopPattern> pattern = network.nearest(trip);
    if (pattern.isEmpty()) {
      trip.setAside(NoticeCode.LONE_STOP, notices);
      return List.of();
    }
    Course course = Course.of(trip, pattern.get(), rules, notices);
    List<AlignedTrip> aligned = new ArrayList<>();
    List<Span> own = course.spans(rules, notices);
    if (!own.isEmpty() && (routes.isEmpty() || routes.contains(trip.route().routeId()))) {
      aligned.add(on(course.pattern(), course, course.start().orElseThrow(), own, course.shifts()));
    }
    for (Borrowing.Loan loan : borrowing.lend(course, rules, notices)) {
      aligned.add(on(loan.target(), course, loan.start(), loan.spans(), loan.shifts()));
    }
    return aligned;
  }

  private AlignedTrip on(
      StopPattern target,
      Course course,
      Passage start,
      List<Span> spans,
      Map<Integer, Double> shifts) {
    Trip trip = course.trip();
    return new AlignedTrip(
        calendar.key(target.id(), trip.serviceDate(), start.localTime()),
        course.pattern().id(),
        trip.serviceDate(),
        trip.id(),
        start.localTime(),
        List.copyOf(spans),
        start.call().origin(),
        shifts);
  }
}
