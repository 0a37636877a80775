package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Optional;
import java.util.Set;

/**
 * TransitMaster's CANCELLED_FLAG. It goes by the column, so it holds for those who name the others
 * themselves.
 */
final class CancelledCrossings {
  private static final Set<String> YES = Set.of("true", "t", "1", "1.0", "y", "yes");

  private CancelledCrossings() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int column = mapping.find("CALENDAR_ID") < 0 ? -1 : mapping.find("CANCELLED_FLAG");
    return column < 0
        ? RowRule.NONE
        : cells ->
            YES.contains(RowRules.word(cells, column))
                ? Optional.of(NoticeCode.NOT_IN_SERVICE)
                : Optional.empty();
  }
}
