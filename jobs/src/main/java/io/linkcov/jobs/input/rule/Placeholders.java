package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Field;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.time.TimeText;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The rule that what a database writes for "no time" is no time. */
final class Placeholders {
  /** The first or last day of the usual calendars. On 1899-12-30 and 1900-01-01, only midnight. */
  private static final Pattern NEVER =
      Pattern.compile(
          "(0000-00-00|0001-01-01|1753-01-01|1969-12-31|1970-01-01|9999-12-31|0?1[./]0?1[./](1970|0001)).*|(1899-12-3[01]|1900-01-01)(["
              + " T]00:00(:00(\\.0+)?)?Z?)?|-1(\\.0)?");

  private static final Pattern MIDNIGHT = Pattern.compile("(.*[ T])?0?0:00:00(\\.0+)?");

  /** A bus that stands at a stop over midnight has its other time in these hours. */
  private static final Pattern NEAR_MIDNIGHT =
      Pattern.compile("(.*[ T])?(23|24|0?0):\\d\\d:\\d\\d.*");

  private Placeholders() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    int[] times =
        Field.TIMES.stream()
            .filter(mapping::has)
            .mapToInt(field -> mapping.columns().getOrDefault(field, -1))
            .toArray();
    boolean zeroIsMidnight = !settings.clockNumbers().isEmpty();
    return cells -> {
      boolean found = false;
      for (int column : times) {
        String text = column < cells.length ? cells[column] : "";
        boolean zero = text.equals("0") || text.equals("0.0");
        if (never(text)
            || strayMidnight(cells, times, text)
            || (zero && (!zeroIsMidnight || farOff(cells, times, column)))) {
          cells[column] = "";
          found = true;
        }
      }
      return found && !RowRules.timed(mapping, cells)
          ? Optional.of(NoticeCode.NOT_MEASURED)
          : Optional.empty();
    };
  }

  private static boolean never(String text) {
    return !text.startsWith("20") && NEVER.matcher(text).matches();
  }

  /** Whether another time of the row is a number of five digits or more: hours after midnight. */
  private static boolean farOff(String[] cells, int[] times, int column) {
    return Arrays.stream(times)
        .anyMatch(other -> other != column && RowRules.word(cells, other).matches("\\d{5,}.*"));
  }

  private static boolean strayMidnight(String[] cells, int[] times, String text) {
    return text.contains("0:00:00")
        && MIDNIGHT.matcher(text).matches()
        && Arrays.stream(times)
            .filter(other -> other < cells.length)
            .mapToObj(other -> cells[other])
            .anyMatch(other -> !TimeText.absent(other) && !NEAR_MIDNIGHT.matcher(other).matches());
  }
}
