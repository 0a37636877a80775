package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * In Ist-Daten only a time whose status is REAL was measured. The rule goes by the columns and not
 * the layout, so it holds for those who name the columns themselves.
 */
final class IstDatenStatuses {
  private static final Set<String> YES = Set.of("true", "1", "wahr");

  private IstDatenStatuses() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int cancelled = mapping.find("FAELLT_AUS_TF");
    int passed = mapping.find("DURCHFAHRT_TF");
    Map<Integer, Integer> statuses = new HashMap<>();
    for (String time : List.of("AN_PROGNOSE", "AB_PROGNOSE")) {
      if (mapping.find(time) >= 0 && mapping.find(time + "_STATUS") >= 0) {
        statuses.put(mapping.find(time), mapping.find(time + "_STATUS"));
      }
    }
    if (cancelled < 0 && statuses.isEmpty()) {
      return RowRule.NONE;
    }
    return cells -> {
      if (YES.contains(RowRules.word(cells, cancelled))) {
        return Optional.of(NoticeCode.NOT_IN_SERVICE);
      }
      if (YES.contains(RowRules.word(cells, passed))) {
        return Optional.of(NoticeCode.MARKED_SKIPPED);
      }
      boolean timed = RowRules.timed(mapping, cells);
      statuses.forEach(
          (time, status) -> {
            if (time < cells.length && !RowRules.word(cells, status).equals("real")) {
              cells[time] = "";
            }
          });
      return timed && !RowRules.timed(mapping, cells)
          ? Optional.of(NoticeCode.NOT_MEASURED)
          : Optional.empty();
    };
  }
}
