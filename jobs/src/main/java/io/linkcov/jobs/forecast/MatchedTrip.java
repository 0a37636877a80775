package io.linkcov.jobs.forecast;

import io.linkcov.trips.AlignedTrip;
import io.linkcov.trips.NoticeCode;
import io.linkcov.trips.Notices;
import java.io.Serializable;
import java.time.LocalDateTime;

/**
 * A new trip, laid along one of the store's patterns.
 *
 * @param nextLink the link after the last stop seen
 */
public record MatchedTrip(AlignedTrip trip, int nextLink, LocalDateTime lastSeen)
    implements Serializable {

  void note(NoticeCode code, String detail, Notices notices) {
    notices.add(
        code, trip.key().pattern().routeId(), 1, trip.origin(), "trip " + trip.tripId() + detail);
  }
}
