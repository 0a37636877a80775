package io.linkcov.jobs.experiments.paper;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Csv;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.TextTable;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;

/** Prints each of the paper's tables, and saves it as CSV. */
public record Sheets(Storage storage, Path folder, Terminal terminal) {
  /** The first row is the header. Fractions are rounded for the terminal alone. */
  void show(String title, String file, int decimals, List<List<Object>> rows) {
    TextTable table = new TextTable(rows.get(0).toArray(String[]::new));
    rows.stream()
        .skip(1)
        .forEach(
            row ->
                table.add(
                    row.stream()
                        .map(
                            cell ->
                                cell instanceof Double
                                    ? Text.format("%." + decimals + "f", cell)
                                    : cell)
                        .toArray()));
    terminal.print("%n%s (%s)%n%n%s", title, file, table.toString().indent(2).stripTrailing());
    save(file, rows);
  }

  void save(String file, List<List<Object>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<Object> row : rows) {
      text.append(
              row.stream()
                  .map(cell -> cell instanceof String word ? Csv.text(word) : cell.toString())
                  .collect(Collectors.joining(",")))
          .append('\n');
    }
    storage.replace(new Path(folder, file), text.toString());
  }
}
