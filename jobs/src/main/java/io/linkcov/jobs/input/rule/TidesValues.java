package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.LogLayout;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** TIDES lists NA and NaN as missing values in every column, and lets a visit have no stop. */
final class TidesValues {
  private static final Set<String> MISSING = Set.of("NA", "NaN");

  private TidesValues() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    if (!mapping.layout().tides()) {
      return RowRule.NONE;
    }
    return cells -> {
      Arrays.setAll(cells, i -> MISSING.contains(cells[i]) ? "" : cells[i]);
      return mapping.layout().kind() == LogLayout.Kind.TIDES_VISITS
              && mapping.of(Field.STOP_ID, cells).isEmpty()
          ? Optional.of(NoticeCode.NO_STOP)
          : Optional.empty();
    };
  }
}
