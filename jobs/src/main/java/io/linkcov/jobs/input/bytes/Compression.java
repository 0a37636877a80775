package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.storage.Storage;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** The ways to compress one stream, each told by its first bytes. */
enum Compression implements Content.Layer {
  GZIP(CompressorStreamFactory.GZIP),
  BZIP2(CompressorStreamFactory.BZIP2),
  ZSTD(CompressorStreamFactory.ZSTANDARD);

  private final String format;

  Compression(String format) {
    this.format = format;
  }

  static Optional<Compression> of(byte[] head) {
    try {
      String found = CompressorStreamFactory.detect(new ByteArrayInputStream(head));
      return Arrays.stream(values()).filter(kind -> kind.format.equals(found)).findFirst();
    } catch (CompressorException uncompressed) {
      return Optional.empty();
    }
  }

  @Override
  public InputStream open(Storage storage, Content outer) throws IOException {
    return undo(new BufferedInputStream(outer.open(storage), Content.BUFFER));
  }

  InputStream undo(InputStream in) throws IOException {
    try {
      // The factory's gzip refuses the padding that some tools leave after the last member.
      return this == GZIP
          ? new GZIPInputStream(in, Content.BUFFER)
          : new CompressorStreamFactory(true)
              .createCompressorInputStream(format, lastByteAlone(in));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /**
   * The zstd library misses that a frame is cut off, if its last read also ended the frame before.
   */
  private static InputStream lastByteAlone(InputStream whole) {
    return new PushbackInputStream(whole) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        if (count > 1) {
          unread(buffer[offset + --count]);
        }
        return count;
      }
    };
  }

  @Override
  public String title() {
    return name().toLowerCase(Locale.ROOT);
  }
}
