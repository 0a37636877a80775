package io.linkcov.jobs.input.workbook;

import io.linkcov.jobs.input.bytes.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A sheet's cells, row by row. A row or a cell that does not give its place follows the last. */
public final class SheetCells implements Closeable {
  private final XmlPart xml;
  private final CellText text;
  private long row;

  SheetCells(XmlPart xml, CellText text) {
    this.xml = xml;
    this.text = text;
  }

  /** The number of the last row that was read. */
  public long row() {
    return row;
  }

  /** Null at the end. A row with more cells than the limit gives one more than the limit. */
  public @Nullable List<String> next() throws IOException {
    do {
      if (!xml.find("row", 0)) {
        return null;
      }
      // The anchors of drawings have rows too, further in.
    } while (xml.depth() != 3);
    row = xml.attribute("r").matches("\\d{1,9}") ? Long.parseLong(xml.attribute("r")) : row + 1;
    List<String> cells = new ArrayList<>();
    int column = -1;
    for (int depth = xml.depth(); xml.find("c", depth); ) {
      column = Math.min(Limits.COLUMNS, column(xml.attribute("r")).orElse(column + 1));
      String value = cell();
      // A cell may be there for its style alone.
      if (!value.isEmpty()) {
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        cells.set(column, value);
      }
    }
    return cells;
  }

  /** From 0, of a reference such as AB12. */
  private static OptionalInt column(String reference) {
    int column = 0;
    for (int i = 0; i < Math.min(3, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      column = 26 * column + (reference.charAt(i) & 31);
    }
    return column == 0 ? OptionalInt.empty() : OptionalInt.of(column - 1);
  }

  private String cell() throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String value = "";
    for (int depth = xml.depth(); xml.nextElement(depth); ) {
      if (xml.name().equals("v")) {
        value = text.of(type, style, xml.text());
      } else if (xml.name().equals("is")) {
        value = xml.richText();
      }
    }
    return value;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
