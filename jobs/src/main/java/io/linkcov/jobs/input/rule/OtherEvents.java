package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Optional;

/** {@code logs.other-events}: predictions and other events that are no arrival or departure. */
final class OtherEvents {
  private OtherEvents() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int column = mapping.columns().getOrDefault(Field.EVENT_TYPE, -1);
    return column < 0
        ? RowRule.NONE
        : cells ->
            settings.otherEvents().contains(RowRules.word(cells, column))
                ? Optional.of(NoticeCode.OTHER_EVENT)
                : Optional.empty();
  }
}
