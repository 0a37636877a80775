package io.linkcov.jobs.input.bytes;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/** The ways to compress one stream, each told by its first bytes. */
enum Compression implements Content.Layer {
  GZIP("1f8b.*"),
  BZIP2("425a683[1-9](314159|177245).*"),
  /** Parallel zstd starts with a frame that readers skip. */
  ZSTD("28b52ffd.*|5.2a4d18.*");

  private final String magic;

  Compression(String magic) {
    this.magic = magic;
  }

  static Optional<Compression> of(String hex) {
    return Arrays.stream(values()).filter(kind -> hex.matches(kind.magic)).findFirst();
  }

  @Override
  public InputStream open(Storage storage, Content outer) throws IOException {
    return undo(new BufferedInputStream(outer.open(storage), Content.BUFFER));
  }

  InputStream undo(InputStream in) throws IOException {
    try {
      return switch (this) {
        case GZIP -> new GZIPInputStream(in, Content.BUFFER);
        case BZIP2 -> new BZip2CompressorInputStream(in, true);
        case ZSTD -> new ZstdInputStreamNoFinalizer(lastByteAlone(in));
      };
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
