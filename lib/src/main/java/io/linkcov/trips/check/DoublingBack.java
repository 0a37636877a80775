package io.linkcov.trips.check;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A real route may close a loop, or come back out of a spur. One that drives a link twice, or turns
 * round twice within a few stops, is more often made of several buses' rows, or of predictions.
 */
final class DoublingBack {
  private DoublingBack() {}

  static void check(PatternSummary evidence, Notices notices) {
    List<String> stops = evidence.pattern().stops();
    Set<List<String>> driven = new HashSet<>();
    for (int link = 1; link < stops.size(); link++) {
      if (!driven.add(stops.subList(link - 1, link + 1)) || zigzags(stops, link)) {
        evidence.note(NoticeCode.DOUBLES_BACK, 1, "at " + evidence.name(link), notices);
        return;
      }
    }
  }

  /** In D C E D E the bus comes to D and then E again in the order of the first time. */
  private static boolean zigzags(List<String> stops, int link) {
    int from = stops.indexOf(stops.get(link - 1));
    int to = stops.indexOf(stops.get(link));
    return from < to && to < link - 1;
  }
}
