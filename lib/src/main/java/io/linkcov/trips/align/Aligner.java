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

/** Aligns each trip to its own pattern, and to the others whose links it drives. */
public record Aligner(
    Network network, Borrowing borrowing, ServiceCalendar calendar, TripRules rules, Stays stays)
    implements Serializable {
  /** Tells how long a trip stood at the stops of its pattern, by their places in it. */
  public interface Stays extends Serializable {
    Map<Integer, Stay> of(Course course);
  }

  public List<AlignedTrip> align(Trip trip, Notices notices) {
    Optional<StopPattern> pattern = network.nearest(trip);
    if (pattern.isEmpty()) {
      trip.setAside(NoticeCode.LONE_STOP, notices);
      return List.of();
    }
    Course course = Course.of(trip, pattern.get(), rules, notices);
    Map<Integer, Stay> stood = stays.of(course);
    List<AlignedTrip> aligned = new ArrayList<>();
    List<Span> own = course.spans(rules, notices);
    if (!own.isEmpty()) {
      aligned.add(course.aligned(calendar, own, stood));
    }
    for (Borrowing.Loan loan : borrowing.lend(course, rules, notices)) {
      aligned.add(course.aligned(calendar, loan, stood));
    }
    return aligned;
  }
}
