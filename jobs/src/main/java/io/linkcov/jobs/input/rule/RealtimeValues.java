package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The rules for a deleted entity and a modified trip, in a table of flattened GTFS-Realtime. */
final class RealtimeValues {

  /** The columns that name a modified trip, in place of the usual ones. */
  private static final Map<Field, String> MODIFIED =
      Map.of(
          Field.TRIP_ID,
          ".*affectedtripid",
          Field.SERVICE_DATE,
          ".*modifiedtripstartdate",
          Field.TRIP_START_TIME,
          ".*modifiedtripstarttime");

  private RealtimeValues() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    if (!mapping.layout().live() || mapping.layout().tides()) {
      return RowRule.NONE;
    }
    int deleted = mapping.matching("(entity)?isdeleted");
    Map<Integer, Integer> standIns = new HashMap<>();
    MODIFIED.forEach(
        (field, name) -> {
          if (mapping.has(field) && mapping.matching(name) >= 0) {
            standIns.put(mapping.columns().get(field), mapping.matching(name));
          }
        });
    return cells -> {
      standIns.forEach(
          (usual, other) -> {
            if (Math.max(usual, other) < cells.length && TimeText.absent(cells[usual])) {
              cells[usual] = cells[other];
            }
          });

      String gone = RowRules.word(cells, deleted);
      return gone.equals("1") || gone.equals("true")
          ? Optional.of(NoticeCode.NOT_IN_SERVICE)
          : Optional.empty();
    };
  }
}
