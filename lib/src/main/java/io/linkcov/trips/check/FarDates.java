package io.linkcov.trips.check;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.align.AlignedTrip;
import java.time.Duration;
import java.util.List;

/** A trip that starts far from its service date gets the wrong day type. */
final class FarDates {
  /**
   * A service day may begin late on the evening before, and its night runs into the morning after.
   */
  private static final Duration EARLIEST = Duration.ofHours(-2);

  private static final Duration LATEST = Duration.ofHours(30);

  private FarDates() {}

  static void check(PatternSummary evidence, Notices notices) {
    evidence.periods().forEach(period -> notices.addAll(period.farFromDate()));
  }

  static Notices among(List<AlignedTrip> trips) {
    Notices notices = new Notices();
    for (AlignedTrip trip : trips) {
      Duration start = Duration.between(trip.serviceDate().atStartOfDay(), trip.start());
      if (start.compareTo(EARLIEST) < 0 || start.compareTo(LATEST) > 0) {
        notices.add(
            NoticeCode.FAR_FROM_DATE,
            trip.source().routeId(),
            1,
            trip.origin(),
            "trip " + trip.tripId() + " of " + trip.serviceDate() + " started at " + trip.start());
      }
    }
    return notices;
  }
}
