package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.workbook.SheetCells;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sheet's rows after its header, at least as wide as that. */
record WorkbookRows(SheetCells cells, long headerLine, int width) implements Rows {
  @Override
  public @Nullable Cells next() throws IOException {
    for (List<String> row = cells.next(); row != null; row = cells.next()) {
      String[] values = new String[Math.max(width, row.size())];
      for (int i = 0; i < values.length; i++) {
        values[i] = i < row.size() ? CsvRows.clean(row.get(i)) : "";
      }
      if (cells.row() > headerLine && Arrays.stream(values).anyMatch(value -> !value.isEmpty())) {
        return new Cells(values, cells.row(), true);
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    cells.close();
  }
}
