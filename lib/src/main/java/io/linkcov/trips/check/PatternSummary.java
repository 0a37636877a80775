package io.linkcov.trips.check;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A pattern, and the digests of its periods. */
record PatternSummary(StopPattern pattern, List<PeriodSummary> periods, TripRules rules) {
  /** A link's times in all periods, in order. */
  double[] seconds(int link) {
    return periods.stream()
        .flatMapToDouble(period -> Arrays.stream(period.seconds(link)))
        .sorted()
        .toArray();
  }

  void note(NoticeCode code, long count, String detail, Notices notices) {
    PatternId id = pattern.id();
    Origin first =
        periods.stream().map(PeriodSummary::origin).min(Comparator.naturalOrder()).orElseThrow();
    notices.add(code, id.routeId(), count, first, id.describe() + ", " + detail);
  }

  /** "link 2 (B to C)". */
  String name(int link) {
    return "link "
        + link
        + " ("
        + pattern.stops().get(link - 1)
        + " to "
        + pattern.stops().get(link)
        + ")";
  }
}
