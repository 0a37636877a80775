package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Ids;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import java.util.Optional;

/** The rule that a position without a time of its own has its snapshot's. */
final class SnapshotTimes {
  private SnapshotTimes() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int own = mapping.columns().getOrDefault(Field.POSITION_TIME, -1);
    if (own < 0 || !mapping.has(Field.FEED_TIMESTAMP)) {
      return RowRule.NONE;
    }
    return cells -> {
      // Protobuf's libraries give 0 for a time that is not set.
      if (own < cells.length
          && (TimeText.absent(cells[own]) || Ids.withoutPoint(cells[own]).equals("0"))) {
        cells[own] = mapping.of(Field.FEED_TIMESTAMP, cells);
      }
      return Optional.empty();
    };
  }
}
