package io.linkcov.jobs.input.parse;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the trips of a stop log that are lost before tracing, since none of their rows has a time.
 */
final class UntimedTrips {
  private final Set<List<String>> timed = new HashSet<>();
  private final Map<List<String>, Origin> untimed = new HashMap<>();

  /** What tells a row's trip from the others. */
  static List<String> trip(Mapping mapping, String[] cells) {
    return List.of(
        mapping.of(Field.ROUTE_ID, cells),
        mapping.of(Field.TRIP_ID, cells),
        mapping.of(Field.SERVICE_DATE, cells));
  }

  /** Takes a row that was kept, or set aside for want of a measured time. */
  void add(List<String> trip, Origin origin, boolean hasTime) {
    if (hasTime) {
      timed.add(trip);
    } else if (!trip.get(1).isEmpty()) {
      untimed.putIfAbsent(trip, origin);
    }
  }

  /** Counts them, and starts anew. */
  void note(Notices notices) {
    untimed.keySet().removeAll(timed);
    untimed.forEach(
        (trip, origin) ->
            notices.add(
                NoticeCode.UNTIMED_TRIP,
                Ids.withoutPoint(trip.get(0)),
                1,
                origin,
                "trip " + trip.get(1)));
    untimed.clear();
    timed.clear();
  }
}
