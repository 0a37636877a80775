package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * The rule that a live feed takes back the times that it gave, when it says later that a stop is
 * skipped or has no data, or that the trip is cancelled.
 */
final class Retractions {
  /**
   * Without a date, words on one trip id that lie further apart are on the trips of different days.
   */
  private static final long SAME_TRIP = Duration.ofHours(12).toMillis();

  private Retractions() {}

  /** Takes the rows of one trip id, and returns those that stand. */
  static List<Visit> apply(List<Visit> rows, Notices notices) {
    // Each snapshot says it again, and only the last time of each day counts.
    Map<List<Object>, Visit> last = new HashMap<>();
    for (Visit row : rows) {
      NoticeCode reason = row.remarks().unwanted();
      if (reason != null && retracts(row)) {
        row.note(reason, "trip " + row.tripId(), notices);
        last.merge(
            List.of(
                row.date(),
                row.route(),
                row.remarks().tripStart(),
                row.stopId(),
                row.sequence(),
                reason),
            row,
            BinaryOperator.maxBy(Comparator.comparingLong(one -> one.remarks().published())));
      }
    }
    if (last.isEmpty()) {
      return rows;
    }
    List<Visit> standing = new ArrayList<>();
    for (Visit row : rows.stream().filter(row -> !retracts(row)).toList()) {
      if (last.values().stream().anyMatch(word -> takesBack(word, row))) {
        row.setAside(NoticeCode.SUPERSEDED, notices);
      } else {
        standing.add(row);
      }
    }
    return standing;
  }

  private static boolean retracts(Visit row) {
    return row.remarks().unwanted() != null && row.remarks().published() != Times.NONE;
  }

  private static boolean takesBack(Visit word, Visit row) {
    if (row.remarks().published() == Times.NONE
        || word.remarks().published() <= row.remarks().published()) {
      return false;
    }
    boolean sameTrip =
        ((word.serviceDate() != null && row.serviceDate() != null)
                ? word.date().equals(row.date())
                : word.remarks().published() - row.remarks().published() < SAME_TRIP)
            && agree(word.remarks().tripStart(), row.remarks().tripStart())
            && agree(word.route().direction(), row.route().direction());
    boolean numbered = word.sequence() != Visit.NO_SEQUENCE && row.sequence() != Visit.NO_SEQUENCE;
    return sameTrip
        && (word.remarks().unwanted() == NoticeCode.NOT_IN_SERVICE
            || (numbered ? word.sequence() == row.sequence() : word.stopId().equals(row.stopId())));
  }

  private static boolean agree(String one, String other) {
    return one.isEmpty() || other.isEmpty() || one.equals(other);
  }
}
