package io.linkcov.jobs.input.parquet;

import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;

/**
 * The library's codecs, with a limit on pages. It lacks Brotli, and the form of LZ4 that older
 * versions of Arrow wrote.
 */
record Codecs(CompressionCodecFactory library, String file) implements CompressionCodecFactory {
  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        return unpacked(codec, page, size);
      }

      @Override
      public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size)
          throws IOException {
        byte[] packed = new byte[packedSize];
        page.get(packed);
        out.put(bytes(unpacked(codec, BytesInput.from(packed), size)));
      }

      @Override
      public void release() {
        // The library's own are released with the factory.
      }
    };
  }

  private BytesInput unpacked(CompressionCodecName codec, BytesInput page, int size)
      throws IOException {
    if (size > Limits.IN_MEMORY) {
      throw new UserError(
          Text.format(
              "%s has a Parquet page past the limit of %d MB. Save it with smaller pages.",
              file, Limits.IN_MEMORY >> 20));
    }
    if (codec == CompressionCodecName.LZO) {
      throw new UserError(file + " is compressed with LZO. Save it with Snappy or zstd.");
    }
    if (size == 0) {
      return BytesInput.empty();
    }
    if (codec == CompressionCodecName.BROTLI) {
      try (InputStream in = new BrotliInputStream(page.toInputStream())) {
        byte[] bytes = in.readNBytes(size);
        if (bytes.length < size) {
          throw new EOFException();
        }
        return BytesInput.from(bytes);
      }
    }
    if (codec == CompressionCodecName.LZ4) {
      byte[] packed = bytes(page);
      return library
          .getDecompressor(framed(packed, size) ? codec : CompressionCodecName.LZ4_RAW)
          .decompress(BytesInput.from(packed), size);
    }
    return library.getDecompressor(codec).decompress(page, size);
  }

  private static byte[] bytes(BytesInput input) throws IOException {
    return input.toInputStream().readAllBytes();
  }

  /** Hadoop puts a block's two sizes before it. Older versions of Arrow wrote the block alone. */
  private static boolean framed(byte[] packed, int size) {
    ByteBuffer start = ByteBuffer.wrap(packed);
    return packed.length > 2 * Integer.BYTES
        && Integer.compareUnsigned(start.getInt(), size) <= 0
        && Integer.compareUnsigned(start.getInt(), start.remaining()) <= 0;
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return library.getCompressor(codec);
  }

  @Override
  public void release() {
    library.release();
  }
}
