package io.linkcov.gps.position;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.util.ArrayList;
import java.util.List;

/** A feed is polled more often than a bus reports, so one report comes in several snapshots. */
public final class RepeatedReports {
  private RepeatedReports() {}

  /** Takes them by time. Two buses may share a vehicle id, and then differ in trip and place. */
  public static List<Position> without(List<Position> positions, Notices notices) {
    List<Position> kept = new ArrayList<>(positions.size());
    for (Position position : positions) {
      Position last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
      if (last != null
          && last.millis() == position.millis()
          && (last.sameRun(position) || last.place().equals(position.place()))) {
        position.setAside(NoticeCode.REPEATED_POSITION, notices);
      } else {
        kept.add(position);
      }
    }
    return kept;
  }
}
