package io.linkcov.jobs.input.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.output.UnsynchronizedByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts JSON into its outermost objects, whether they stand alone, on lines of their own or in an
 * array. A parser cannot go on after damage, and one snapshot that is cut short must not cost a
 * day.
 */
final class JsonObjects implements Closeable {
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 13];
  private int position;
  private int filled;

  JsonObjects(InputStream in) {
    this.in = in;
  }

  /** Up to so many bytes of the next object, or of what stands in its place. Null at the end. */
  byte @Nullable [] next(int most) throws IOException {
    // The last three are the bytes of a byte-order mark.
    while (peek() >= 0 && " \t\r\n[],\u00ef\u00bb\u00bf".indexOf(peek()) >= 0) {
      position++;
    }
    if (peek() < 0) {
      return null;
    }
    boolean object = peek() == '{';
    UnsynchronizedByteArrayOutputStream out = UnsynchronizedByteArrayOutputStream.builder().get();
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    int lastMark = 0;
    do {
      int b = buffer[position++];
      out.write(b);
      if (b == '\n' && peek() == '{' && (quoted || !object || "[,:".indexOf(lastMark) < 0)) {
        break;
      }
      quoted ^= b == '"' && !escaped;
      escaped = quoted && b == '\\' && !escaped;
      depth += quoted ? 0 : b == '{' ? 1 : b == '}' ? -1 : 0;
      lastMark = b > ' ' ? b : lastMark;
    } while ((depth > 0 || !object) && out.size() < most && peek() >= 0);
    return out.toByteArray();
  }

  private int peek() throws IOException {
    if (position == filled) {
      position = 0;
      filled = Math.max(0, in.read(buffer));
    }
    return filled == 0 ? -1 : buffer[position] & 0xff;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
