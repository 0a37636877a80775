package io.linkcov.jobs.input.rule;

import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.records.notice.NoticeCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** {@code logs.keep} and {@code logs.drop}. A row must pass every column that its file has. */
public final class Filters {
  private record Test(int column, Set<String> values, boolean keeps) {}

  private Filters() {}

  static RowRule of(Mapping mapping, LogSettings settings) {
    List<Test> tests = new ArrayList<>();
    settings
        .keep()
        .forEach((name, values) -> tests.add(new Test(mapping.find(name), values, true)));
    settings
        .drop()
        .forEach((name, values) -> tests.add(new Test(mapping.find(name), values, false)));
    tests.removeIf(test -> test.column < 0);
    return tests.isEmpty()
        ? RowRule.NONE
        : cells ->
            tests.stream().allMatch(test -> holds(test, cells) == test.keeps)
                ? Optional.empty()
                : Optional.of(NoticeCode.FILTERED_OUT);
  }

  /** pandas writes 7 as 7.0, and Parquet's true and false come as 1 and 0. */
  private static boolean holds(Test test, String[] cells) {
    String value = RowRules.word(cells, test.column);
    return test.values.contains(value)
        || (value.endsWith(".0") && test.values.contains(value.substring(0, value.length() - 2)))
        || (value.equals("1") && test.values.contains("true"))
        || (value.equals("0") && test.values.contains("false"));
  }

  /** The columns that the filters name. */
  public static List<String> columns(LogSettings settings) {
    return Stream.concat(settings.keep().keySet().stream(), settings.drop().keySet().stream())
        .toList();
  }
}
