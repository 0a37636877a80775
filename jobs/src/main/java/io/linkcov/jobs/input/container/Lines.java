package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A text's lines, ended in any of the three ways, and refused past the limit on their length. */
public final class Lines implements Closeable {
  /**
   * One line.
   *
   * @param ended false for a last line without a line break, which may have been cut off
   */
  public record Line(String text, long number, boolean ended) {}

  private final Reader reader;
  private final String file;
  private final char[] buffer = new char[1 << 14];
  private final Deque<Line> returned = new ArrayDeque<>();
  private int position;
  private int filled;
  private long number;
  private boolean afterReturn;

  public Lines(InputStream in, Charset charset, String file, long firstLine) {
    this.reader = new InputStreamReader(in, charset);
    this.file = file;
    this.number = firstLine;
  }

  /** Makes a line the next one again. */
  void giveBack(Line line) {
    returned.push(line);
  }

  public @Nullable Line next() throws IOException {
    if (!returned.isEmpty()) {
      return returned.pop();
    }
    StringBuilder text = new StringBuilder();
    while (position < filled || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text.append(buffer, start, position - start);
      if (text.length() > Limits.LINE_LENGTH) {
        throw Limits.longLine(file, number);
      }
      if (position < filled) {
        afterReturn = buffer[position++] == '\r';
        return line(text, true);
      }
    }
    return text.isEmpty() ? null : line(text, false);
  }

  /** Files that were joined end to end have a byte-order mark at each seam. */
  private Line line(StringBuilder text, boolean ended) {
    int start = !text.isEmpty() && text.charAt(0) == '\uFEFF' ? 1 : 0;
    return new Line(text.substring(start), number++, ended);
  }

  private boolean fill() throws IOException {
    position = 0;
    filled = Math.max(0, reader.read(buffer));
    return filled > 0;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
