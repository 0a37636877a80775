package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Fix;
import io.linkcov.gps.way.StopOffsets;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.time.Duration;
import java.util.List;

/**
 * A wait at a terminus is no travel. A drive is cut to run from its last position at the first stop
 * to its first at the last stop. A bus may also wait at a stand near either, and then that stop
 * gets no time.
 */
final class TerminusWaits {
  /** A stand lies within so many metres of the terminus, along the way. */
  private static final double NEAR = 400;

  private TerminusWaits() {}

  static Traversal without(Traversal drive, Duration layover, Notices notices) {
    List<Fix> fixes = drive.fixes();
    StopOffsets marks = drive.marks();
    double[] stops = marks.alongs();
    double middle = (stops[0] + stops[marks.links()]) / 2;
    int from = 0;
    int to = fixes.size();
    for (int i = 0; i < to; i++) {
      from = marks.atStart(fixes.get(i).along()) ? i : from;
      to = marks.atEnd(fixes.get(i).along()) ? i + 1 : to;
    }
    int left = from;
    int reached = to;
    // From "since" to i, the bus has stood in one place.
    for (int i = from + 1, since = from; i < to; i++) {
      double along = fixes.get(i).along();
      while (Math.abs(along - fixes.get(since).along()) > StopOffsets.REACH) {
        since++;
      }
      if (fixes.get(since).position().secondsTo(fixes.get(i).position()) > layover.toSeconds()) {
        if (along < Math.min(middle, stops[0] + NEAR)) {
          from = i + 1;
        } else if (along > Math.max(middle, stops[marks.links()] - NEAR)) {
          to = since;
        }
      }
    }
    if (from > left || to < reached) {
      notices.add(
          NoticeCode.WAIT_NEAR_TERMINUS,
          drive.choice().trip().route().routeId(),
          1,
          drive.named().origin(),
          "trip " + drive.named().tripId());
    }
    return drive.with(fixes.subList(Math.min(from, to), to));
  }
}
