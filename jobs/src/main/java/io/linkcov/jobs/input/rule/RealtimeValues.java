package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a table of flattened GTFS-Realtime says in the columns that no layout names, or by numbers.
 */
final class RealtimeValues {
  /** The trip's CANCELED and DELETED. */
  private static final Set<String> NOT_RUN = Set.of("3", "7", "canceled", "deleted");

  private static final Map<String, String> STOP_STATUSES = Map.of("1", "skipped", "2", "no_data");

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
    int status = mapping.columns().getOrDefault(Field.STATUS, -1);
    int ofTrip =
        mapping.layout().positions() ? status : column(mapping, ".*tripschedulerelationship");
    int ofStop = mapping.layout().positions() ? -1 : status;
    int deleted = column(mapping, "(entity)?isdeleted");
    Map<Integer, Integer> standIns = new HashMap<>();
    MODIFIED.forEach(
        (field, name) -> {
          if (mapping.has(field) && column(mapping, name) >= 0) {
            standIns.put(mapping.columns().get(field), column(mapping, name));
          }
        });
    return cells -> {
      standIns.forEach(
          (usual, other) -> {
            if (Math.max(usual, other) < cells.length && TimeText.absent(cells[usual])) {
              cells[usual] = cells[other];
            }
          });
      if (ofStop >= 0 && ofStop < cells.length) {
        cells[ofStop] = STOP_STATUSES.getOrDefault(Ids.withoutPoint(cells[ofStop]), cells[ofStop]);
      }
      String gone = RowRules.word(cells, deleted);
      return NOT_RUN.contains(Ids.withoutPoint(RowRules.word(cells, ofTrip)))
              || gone.equals("1")
              || gone.equals("true")
          ? Optional.of(NoticeCode.NOT_IN_SERVICE)
          : Optional.empty();
    };
  }

  private static int column(Mapping mapping, String names) {
    return IntStream.range(0, mapping.header().size())
        .filter(column -> Mapping.normalise(mapping.header().get(column)).matches(names))
        .findFirst()
        .orElse(-1);
  }
}
