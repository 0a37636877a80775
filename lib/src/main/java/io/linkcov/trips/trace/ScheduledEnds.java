package io.linkcov.trips.trace;

import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.Timetable;
import java.util.Comparator;
import java.util.List;

/**
 * The rule that a logged trip ends where its scheduled trip ends. A bus may keep the id on its way
 * back to the first stop or to the garage, and that is no link of the route.
 */
public final class ScheduledEnds {
  /** The share of the calls up to there that must be the scheduled trip's, in its order. */
  private static final double LEAST_FIT = 0.7;

  private ScheduledEnds() {}

  /** Takes the trip's id in the timetable. */
  public static Trip cut(Trip trip, String scheduledId, Timetable timetable, Notices notices) {
    // Of two versions in force, the one that explains more of the trip is believed.
    int kept =
        timetable.on(trip.serviceDate()).stream()
            .flatMap(
                feed ->
                    feed
                        .trip(scheduledId)
                        .map(scheduled -> inService(trip, scheduled, feed.stops()))
                        .stream())
            .max(Comparator.naturalOrder())
            .orElse(trip.calls().size());
    if (kept == trip.calls().size()) {
      return trip;
    }
    trip.calls().stream()
        .skip(kept)
        .forEach(call -> trip.setAside(call, NoticeCode.OUTSIDE_TRIP, notices));
    return trip.withCalls(trip.calls().subList(0, kept));
  }

  /** How many of its calls are in service. */
  private static int inService(Trip trip, ScheduledTrip scheduled, Stops stops) {
    List<String> served = trip.stops();
    List<String> order = scheduled.stops().stream().map(stops::place).toList();
    if (order.size() < 2 || served.get(served.size() - 1).equals(order.get(order.size() - 1))) {
      return served.size();
    }
    int[] match = new StopOrder(order).match(served);
    int matched = 0;
    for (int call = 0; call < match.length; call++) {
      matched += match[call] == StopOrder.OFF ? 0 : 1;
      // With more calls after it than before, the id is another trip's, as in a feed that is out of
      // date.
      if (match[call] == order.size() - 1
          && matched > LEAST_FIT * (call + 1)
          && 2 * matched > match.length) {
        return call + 1;
      }
    }
    return served.size();
  }
}
