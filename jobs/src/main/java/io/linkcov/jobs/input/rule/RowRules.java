package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** The rules for rows, in the order in which they are asked. */
public final class RowRules {
  private static final List<BiFunction<Mapping, LogSettings, RowRule>> ALL =
      List.of(
          Filters::of,
          TidesValues::of,
          RealtimeValues::of,
          Statuses::of,
          IstDatenStatuses::of,
          CancelledCrossings::of,
          SnapshotTimes::of,
          Placeholders::of,
          OtherEvents::of);

  private RowRules() {}

  public static RowRule of(Mapping mapping, LogSettings settings) {
    List<RowRule> rules =
        ALL.stream()
            .map(rule -> rule.apply(mapping, settings))
            .filter(rule -> !rule.equals(RowRule.NONE))
            .toList();
    return cells -> {
      for (RowRule rule : rules) {
        Optional<NoticeCode> reason = rule.judge(cells);
        if (reason.isPresent()) {
          return reason;
        }
      }
      return mapping.layout().listsTrips() || timed(mapping, cells)
          ? Optional.empty()
          : Optional.of(NoticeCode.NO_TIME);
    };
  }

  static boolean timed(Mapping mapping, String[] cells) {
    for (Field field : Field.TIMES) {
      if (!TimeText.absent(mapping.of(field, cells))) {
        return true;
      }
    }
    return !TimeText.absent(mapping.of(Field.ARRIVAL_DELAY, cells))
        || !TimeText.absent(mapping.of(Field.DEPARTURE_DELAY, cells));
  }

  /** A cell in lower case, or nothing where the file or the row lacks it. */
  static String word(String[] cells, int column) {
    return column < 0 || column >= cells.length ? "" : cells[column].toLowerCase(Locale.ROOT);
  }
}
