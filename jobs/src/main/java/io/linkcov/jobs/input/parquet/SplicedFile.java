package io.linkcov.jobs.input.parquet;

import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A file's first bytes, followed by another ending. */
record SplicedFile(InputFile file, long kept, byte[] ending) implements InputFile {
  @Override
  public long getLength() {
    return kept + ending.length;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    Bytes bytes = new Bytes(file.newStream());
    return new DelegatingSeekableInputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.position;
      }

      @Override
      public void seek(long position) {
        bytes.position = position;
      }
    };
  }

  private final class Bytes extends InputStream {
    private final SeekableInputStream original;
    private long position;

    Bytes(SeekableInputStream original) {
      this.original = original;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (position >= getLength()) {
        return -1;
      }
      int count = (int) Math.min(length, (position < kept ? kept : getLength()) - position);
      if (position < kept) {
        original.seek(position);
        original.readFully(buffer, offset, count);
      } else {
        System.arraycopy(ending, (int) (position - kept), buffer, offset, count);
      }
      position += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      original.close();
    }
  }
}
