package io.linkcov.trips.check;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;

/** A link at an end that no trip measures leaves the whole route without a running time. */
final class UnmeasuredEnds {
  private UnmeasuredEnds() {}

  static void check(PatternSummary evidence, Notices notices) {
    MeasuredLinks measured =
        evidence.periods().stream()
            .map(PeriodSummary::measured)
            .reduce(MeasuredLinks.NONE, MeasuredLinks::plus);
    if (measured.partOf(evidence.pattern())) {
      evidence.note(
          NoticeCode.UNMEASURED_END,
          1,
          "has times only for links "
              + measured.first()
              + " to "
              + measured.last()
              + " of "
              + evidence.pattern().links(),
          notices);
    }
  }
}
