package io.linkcov.jobs.platform.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of text in aligned columns, with numbers to the right. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    add((Object[]) header);
  }

  public TextTable add(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Text.printable(String.valueOf(cell))).toList());
    return this;
  }

  @Override
  public String toString() {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int index = column;
      List<String> cells = new ArrayList<>(rows.stream().map(row -> row.get(index)).toList());
      boolean numeric = cells.stream().skip(1).allMatch(cell -> cell.matches("-?[\\d,.]*%?|null"));
      int width = cells.stream().mapToInt(TextTable::width).max().orElse(0);
      cells.add(1, "-".repeat(width));
      for (int line = 0; line < cells.size(); line++) {
        String padding = " ".repeat(width - width(cells.get(line)));
        lines
            .get(line)
            .append(numeric ? padding + cells.get(line) : cells.get(line) + padding)
            .append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** East Asian characters take two columns of a terminal. */
  private static int width(String text) {
    return text.codePoints()
        .map(c -> (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) ? 2 : 1)
        .sum();
  }
}
