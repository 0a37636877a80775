package io.linkcov.jobs.logs.container;

import io.linkcov.jobs.storage.LogFile;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** How a file holds its rows, told by its first bytes and not by its name. */
public enum Container {
  PLAIN,
  GZIP,
  PARQUET;

  private static final int BUFFER = 1 << 16;

  private static final Map<String, String> UNREAD =
      Map.of(
          "504b0304", "a zip archive or an Excel workbook",
          "d0cf11e0", "an Excel workbook",
          "fd377a58", "an xz archive",
          "28b52ffd", "a zstd archive",
          "425a6839", "a bzip2 archive",
          "377abcaf", "a 7z archive",
          "25504446", "a PDF document");

  public static Container of(Storage storage, LogFile file) throws IOException {
    String magic;
    try (InputStream in = PLAIN.open(storage, file)) {
      magic = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (UNREAD.containsKey(magic)) {
      throw new UserError(
          Text.format(
              "%s is %s. Unpack it or save it as CSV: linkcov reads CSV, TSV, gzip and Parquet.",
              file.name(), UNREAD.get(magic)));
    }
    return magic.startsWith("1f8b") ? GZIP : magic.equals("50415231") ? PARQUET : PLAIN;
  }

  /** The file's text, as bytes. */
  public InputStream open(Storage storage, LogFile file) throws IOException {
    InputStream in = slice(storage, file, 0, file.size());
    if (this != GZIP) {
      return in;
    }
    try {
      return new GZIPInputStream(in, BUFFER);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Rows that are appended after the listing are left for the next run. */
  public static InputStream slice(Storage storage, LogFile file, long from, long to)
      throws IOException {
    var in = storage.of(file.location()).open(file.location(), BUFFER);
    in.seek(from);
    return new FilterInputStream(in) {
      private long left = to - from;

      @Override
      public int read() throws IOException {
        return left-- > 0 ? super.read() : -1;
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = left > 0 ? super.read(buffer, offset, (int) Math.min(length, left)) : -1;
        left -= Math.max(0, count);
        return count;
      }

      /** Java's gzip reader drops a file's later members unless this says that there is more. */
      @Override
      public int available() {
        return left > 0 ? 1 : 0;
      }
    };
  }
}
