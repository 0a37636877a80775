package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The rule that a row sent twice counts once. */
final class Duplicates {
  /** Arrivals come before departures at the same time, and no tie is left to the order of rows. */
  static final Comparator<Visit> BY_TIME =
      Comparator.comparingLong(Visit::time)
          .thenComparing(visit -> !visit.times().arrives())
          .thenComparingInt(Visit::sequence)
          .thenComparing(Visit::stopId)
          .thenComparingLong(visit -> visit.times().departure())
          .thenComparing(Visit::route)
          .thenComparing(Visit::vehicleId);

  private Duplicates() {}

  /** The distinct visits, by time. */
  static List<Visit> removeFrom(List<Visit> visits, Notices notices) {
    List<Visit> sorted = new ArrayList<>(visits);
    sorted.sort(
        BY_TIME
            .thenComparing(visit -> visit.serviceDate() == null)
            .thenComparing(Visit::date)
            .thenComparing(Visit::stopName, Comparator.reverseOrder())
            .thenComparing(Visit::origin));
    List<Visit> distinct = new ArrayList<>();
    for (Visit visit : sorted) {
      if (!distinct.isEmpty() && BY_TIME.compare(distinct.get(distinct.size() - 1), visit) == 0) {
        visit.setAside(NoticeCode.DUPLICATE_ROW, notices);
      } else {
        distinct.add(visit);
      }
    }
    return distinct;
  }
}
