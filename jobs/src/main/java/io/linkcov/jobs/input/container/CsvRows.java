package io.linkcov.jobs.input.container;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import io.linkcov.jobs.input.bytes.Limits;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Delimited text, parsed a line at a time so that one stray quote cannot swallow a file. */
final class CsvRows implements Rows {
  private final Lines lines;
  private final char delimiter;
  private final int width;
  private final CsvParser parser;

  /** Rows of {@code width} cells are expected. */
  public CsvRows(Lines lines, char delimiter, int width) {
    this.lines = lines;
    this.delimiter = delimiter;
    this.width = width;
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setComment('\0');
    settings.getFormat().setLineSeparator("\n");
    settings.setMaxColumns(Limits.COLUMNS + 1);
    settings.setMaxCharsPerColumn(-1);
    settings.setInputBufferSize(1 << 12);
    settings.setReadInputOnSeparateThread(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    parser = new CsvParser(settings);
  }

  @Override
  public @Nullable Cells next() throws IOException {
    for (Lines.Line line = lines.next(); line != null; line = lines.next()) {
      String[] values = split(line.text());
      Cells cells = new Cells(values, line.number(), line.ended());
      if (openQuote(line.text())) {
        cells = continued(line).orElse(cells);
      }
      for (String value : cells.values()) {
        if (!value.isEmpty()) {
          return cells;
        }
      }
    }
    return null;
  }

  /** The row that this line and the next few make, if together they make exactly one. */
  private Optional<Cells> continued(Lines.Line first) throws IOException {
    Deque<Lines.Line> taken = new ArrayDeque<>();
    String text = first.text();
    while (taken.size() < Limits.CELL_LINES
        && openQuote(text)
        && text.length() < Limits.LINE_LENGTH) {
      Lines.Line line = lines.next();
      if (line == null) {
        break;
      }
      taken.push(line);
      if (split(line.text()).length == width && split(first.text()).length == width) {
        break;
      }
      text += " " + line.text();
    }
    String[] values = split(text);
    if (!openQuote(text) && values.length == width) {
      return Optional.of(new Cells(values, first.number(), true));
    }
    taken.forEach(lines::giveBack);
    return Optional.empty();
  }

  /** Whether a cell starts with a quote that the text never closes. */
  private boolean openQuote(String text) {
    boolean open = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      open = !open && (at == 0 || text.charAt(at - 1) == delimiter || text.charAt(at - 1) == '"');
    }
    return open;
  }

  /** A line with more cells than the limit gives one more than the limit. */
  public String[] split(String text) {
    String[] values;
    try {
      values = parser.parseLine(text);
    } catch (TextParsingException e) {
      values = new String[Limits.COLUMNS + 1];
      Arrays.fill(values, "?");
    }
    if (values == null) {
      return new String[0];
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = clean(values[i]);
    }
    return values;
  }

  /** Trims spaces of every kind, and unwraps the ="0067" that keeps a spreadsheet off an id. */
  static String clean(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && blank(cell.charAt(from))) {
      from++;
    }
    while (to > from && blank(cell.charAt(to - 1))) {
      to--;
    }
    boolean wrapped = to - from >= 3 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"';
    return plainDigits(wrapped ? cell.substring(from + 2, to - 1) : cell.substring(from, to));
  }

  /**
   * A number that was typed with a Chinese or Japanese keyboard is the same number. Names stay as
   * they are.
   */
  private static String plainDigits(String cell) {
    boolean wide = !cell.isEmpty() && cell.charAt(0) >= '０' && cell.charAt(0) <= '９';
    return wide && cell.codePoints().noneMatch(Character::isLetter)
        ? Normalizer.normalize(cell, Normalizer.Form.NFKC)
        : cell;
  }

  private static boolean blank(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b'));
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
