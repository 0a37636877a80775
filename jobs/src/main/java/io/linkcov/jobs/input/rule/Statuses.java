package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Optional;
import java.util.Set;

/** What TIDES's and GTFS-Realtime's schedule_relationship, and TIDES's trip_type, say of a row. */
final class Statuses {

  private Statuses() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    LiveMarks marks = new LiveMarks(mapping);
    int type = mapping.layout().tides() ? mapping.find("trip_type") : -1;
    if (!mapping.has(Field.STATUS)
        && mapping.matching(".*tripschedulerelationship") < 0
        && type < 0) {
      return RowRule.NONE;
    }
    return cells -> {
      String kind = RowRules.word(cells, type);
      // A repeated header is counted as such later.
      if (!TimeText.absent(kind)
          && !Set.of("inservice", "triptype").contains(Mapping.normalise(kind))) {
        return Optional.of(NoticeCode.NOT_IN_SERVICE);
      }
      return marks
          .withdrawal(cells)
          .filter(code -> code != NoticeCode.NOT_MEASURED || RowRules.timed(mapping, cells));
    };
  }
}
