package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The rules for a deleted entity, a modified trip and a copy of a trip, in a table of flattened
 * GTFS-Realtime.
 */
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

  /**
   * The columns that name a copy. They change places with the usual ones, which name its original.
   */
  private static final Map<Field, String> COPY =
      Map.of(
          Field.TRIP_ID,
          ".*trippropertiestripid",
          Field.SERVICE_DATE,
          ".*trippropertiesstartdate",
          Field.TRIP_START_TIME,
          ".*trippropertiesstarttime");

  private RealtimeValues() {}

  /** The place of each usual column that the table has, and that of the other one. */
  private static Map<Integer, Integer> places(Mapping mapping, Map<Field, String> others) {
    Map<Integer, Integer> places = new HashMap<>();
    others.forEach(
        (field, name) -> {
          if (mapping.has(field) && mapping.matching(name) >= 0) {
            places.put(mapping.columns().get(field), mapping.matching(name));
          }
        });
    return places;
  }

  static RowRule of(Mapping mapping, LogSettings settings) {
    if (!(mapping.layout().live() || mapping.has(Field.FEED_TIMESTAMP))
        || mapping.layout().tides()) {
      return RowRule.NONE;
    }
    int deleted = mapping.matching("(entity)?isdeleted");
    Map<Integer, Integer> standIns = places(mapping, MODIFIED);
    Map<Integer, Integer> ofCopy = places(mapping, COPY);
    return cells -> {
      ofCopy.forEach(
          (usual, other) -> {
            if (!TimeText.absent(RowRules.word(cells, other))) {
              ArrayUtils.swap(cells, usual, other);
            }
          });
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
