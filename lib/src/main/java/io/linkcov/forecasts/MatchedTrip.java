package io.linkcov.forecasts;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.timetable.holding.WaitsAhead;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import java.io.Serializable;
import java.time.ZonedDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new trip, laid along one of the store's patterns.
 *
 * @param nextLink the link after the last stop seen
 * @param onDetour whether it has been seen off the pattern since
 * @param departed whether it has a time for leaving its first stop, or has been seen beyond that
 * @param lastLink that of its trip in the feed, or else of its pattern
 * @param waits those that it may have ahead. None where its buses do not hold, or its timetable is
 *     not known.
 */
public record MatchedTrip(
    AlignedTrip trip,
    int nextLink,
    ZonedDateTime lastSeen,
    boolean onDetour,
    boolean departed,
    int lastLink,
    @Nullable List<WaitsAhead.Wait> waits)
    implements Serializable {

  public FitKey key() {
    return trip.key();
  }

  public void note(NoticeCode code, String detail, Notices notices) {
    notices.add(
        code, trip.key().pattern().routeId(), 1, trip.origin(), "trip " + trip.tripId() + detail);
  }
}
