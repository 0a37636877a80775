package io.linkcov.trips.check;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.align.AlignedTrip;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times that repeat exactly were not measured: they are a timetable's, or a device's default. */
final class ConstantLinks {
  private static final int ENOUGH_TRIPS = 10;

  /** A timetable's running times change from period to period, so each is judged by itself. */
  private static final int ENOUGH_IN_PERIOD = 3;

  private static final double NEARLY_ALL = 0.9;

  /** Measured trips agree on one link by chance, but three do not on four links to the second. */
  private static final int ENOUGH_SPANS = 4;

  private static final int ENOUGH_TWINS = 3;

  private ConstantLinks() {}

  static void check(PatternSummary evidence, Notices notices) {
    int[] constant =
        IntStream.rangeClosed(1, evidence.pattern().links())
            .filter(link -> constant(evidence, link))
            .toArray();
    for (int link : constant) {
      evidence.note(
          NoticeCode.CONSTANT_LINK,
          1,
          evidence.name(link)
              + " takes "
              + Math.round(RobustSpread.median(evidence.seconds(link)))
              + " s",
          notices);
    }
    if (constant.length == 0) {
      evidence.note(
          NoticeCode.IDENTICAL_TRIPS,
          evidence.periods().stream().mapToLong(PeriodSummary::identical).sum(),
          "on every link",
          notices);
    }
  }

  private static boolean constant(PatternSummary evidence, int link) {
    long all = 0;
    long same = 0;
    for (PeriodSummary period : evidence.periods()) {
      double[] seconds = period.seconds(link);
      if (seconds.length >= ENOUGH_IN_PERIOD) {
        all += seconds.length;
        same += Arrays.stream(seconds).filter(time -> time == seconds[seconds.length / 2]).count();
      }
    }
    return all >= ENOUGH_TRIPS && same >= NEARLY_ALL * all;
  }

  /** Some systems fill in the timetable for just the trips that they lost track of. */
  static long identical(List<AlignedTrip> trips) {
    return trips.stream()
        .map(AlignedTrip::spans)
        .filter(spans -> spans.size() >= ENOUGH_SPANS)
        .collect(Collectors.groupingBy(spans -> spans, Collectors.counting()))
        .values()
        .stream()
        .filter(count -> count >= ENOUGH_TWINS)
        .mapToLong(count -> count)
        .sum();
  }
}
