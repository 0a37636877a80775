package io.linkcov.jobs.input.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A stream that ends after so many bytes, and may object if there are more. */
final class Bounded extends InputStream {
  /** What to do at the end. */
  interface End {
    void check(boolean more) throws IOException;
  }

  private final InputStream in;
  private final End end;
  private long left;
  private boolean ended;

  Bounded(InputStream in, long most, End end) {
    this.in = in;
    this.left = most;
    this.end = end;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    int count = left > 0 && !ended ? in.read(buffer, offset, (int) Math.min(length, left)) : -1;
    if (count < 0 && !ended) {
      ended = true;
      end.check(left == 0 && in.read() >= 0);
    }
    left -= Math.max(0, count);
    return count;
  }

  /** Java's gzip reader drops a file's later members unless this says that there may be more. */
  @Override
  public int available() {
    return ended ? 0 : 1;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
