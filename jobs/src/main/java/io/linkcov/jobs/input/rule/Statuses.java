package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What TIDES's and GTFS-Realtime's schedule_relationship, and TIDES's trip_type, say of a row. */
final class Statuses {
  private static final Map<String, NoticeCode> MEANINGS =
      Map.of(
          "skipped",
          NoticeCode.MARKED_SKIPPED,
          "missing",
          NoticeCode.NOT_MEASURED,
          "no_data",
          NoticeCode.NOT_MEASURED,
          "canceled",
          NoticeCode.NOT_IN_SERVICE,
          "cancelled",
          NoticeCode.NOT_IN_SERVICE,
          "deleted",
          NoticeCode.NOT_IN_SERVICE);

  private Statuses() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int status = mapping.columns().getOrDefault(Field.STATUS, -1);
    int type = mapping.layout().tides() ? mapping.find("trip_type") : -1;
    if (status < 0 && type < 0) {
      return RowRule.NONE;
    }
    return cells -> {
      String kind = RowRules.word(cells, type);
      // A repeated header is counted as such later.
      if (!TimeText.absent(kind)
          && !Set.of("inservice", "triptype").contains(Mapping.normalise(kind))) {
        return Optional.of(NoticeCode.NOT_IN_SERVICE);
      }
      return Optional.ofNullable(MEANINGS.get(RowRules.word(cells, status)))
          .filter(code -> code != NoticeCode.NOT_MEASURED || RowRules.timed(mapping, cells));
    };
  }
}
