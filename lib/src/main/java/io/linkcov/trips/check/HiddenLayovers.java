package io.linkcov.trips.check;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.pattern.StopPattern;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * With one time for each stop, a log cannot part a layover from the link beside it: the first link
 * if it has arrivals, and the last if it has departures. Such a link stands out from the others.
 */
final class HiddenLayovers {
  private static final int ENOUGH_TRIPS = 5;

  /** How many times wider than that of most other links an end link's range must be. */
  private static final double FAR_WIDER = 4;

  /**
   * A link's times.
   *
   * @param low the tenth percentile
   * @param high the ninetieth
   */
  private record Range(double low, double median, double high) {
    static Optional<Range> of(double[] sorted) {
      int tenth = sorted.length / 10;
      return sorted.length < ENOUGH_TRIPS
          ? Optional.empty()
          : Optional.of(
              new Range(
                  sorted[tenth], RobustSpread.median(sorted), sorted[sorted.length - 1 - tenth]));
    }

    double width() {
      return high - low;
    }
  }

  private HiddenLayovers() {}

  static void check(PatternSummary evidence, Notices notices) {
    StopPattern pattern = evidence.pattern();
    for (int link = 1; link <= pattern.links(); link++) {
      if (link > 1 && pattern.layovers().onTheWay().contains(pattern.stops().get(link - 1))) {
        evidence.note(
            NoticeCode.POSSIBLE_LAYOVER,
            1,
            evidence.name(pattern.byDepartures() ? link - 1 : link)
                + " includes a long wait on most trips",
            notices);
      } else if (link == 1 || (link == pattern.links() && pattern.byDepartures())) {
        lookAtEnd(evidence, link, notices);
      }
    }
  }

  private static void lookAtEnd(PatternSummary evidence, int end, Notices notices) {
    List<Range> others =
        IntStream.rangeClosed(1, evidence.pattern().links())
            .filter(link -> link != end)
            .mapToObj(link -> Range.of(evidence.seconds(link)))
            .flatMap(Optional::stream)
            .toList();
    Range.of(evidence.seconds(end))
        .filter(range -> !others.isEmpty() && standsOut(range, others, evidence, end))
        .ifPresent(
            range ->
                evidence.note(
                    NoticeCode.POSSIBLE_LAYOVER,
                    1,
                    String.format(
                        Locale.ROOT,
                        "%s takes %.0f to %.0f s",
                        evidence.name(end),
                        range.low,
                        range.high),
                    notices));
  }

  private static boolean standsOut(
      Range range, List<Range> others, PatternSummary evidence, int end) {
    long layover = evidence.rules().layover().toSeconds();
    double[] widths = others.stream().mapToDouble(Range::width).sorted().toArray();
    boolean wide =
        range.width() > layover && range.width() > FAR_WIDER * widths[3 * (widths.length - 1) / 4];
    // A layover of steady length shows only by making its link the longest by far.
    boolean oneTime =
        evidence.pattern().byDepartures() ? end > 1 : !evidence.pattern().layovers().departures();
    return wide
        || (oneTime && others.stream().allMatch(other -> range.median > other.median + layover));
  }
}
