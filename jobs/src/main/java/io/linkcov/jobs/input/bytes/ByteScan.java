package io.linkcov.jobs.input.bytes;

import io.linkcov.jobs.platform.storage.Storage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * One pass over a text file's bytes, before any is parsed. It enforces the limits, finds where a
 * plain file can be cut, and keeps some bytes to tell the encoding by.
 *
 * @param head the first bytes
 * @param nonAscii some lines that have bytes beyond ASCII
 */
public record ByteScan(byte[] head, byte[] nonAscii, List<Piece> pieces) {
  private static final int SAMPLE = 1 << 16;

  /** Scans no further than {@code most} bytes of text. */
  public static ByteScan of(Storage storage, Content content, long most) throws IOException {
    Scanner scanner = new Scanner(content.name(), content.plain());
    try (InputStream in = content.open(storage)) {
      byte[] head = in.readNBytes(SAMPLE);
      for (byte[] chunk = head;
          chunk.length > 0 && scanner.offset < most;
          chunk = in.readNBytes(SAMPLE)) {
        scanner.take(chunk);
      }
      scanner.endLine();
      scanner.pieces.add(new Piece(scanner.pieceStart, content.file().size(), scanner.pieceLine));
      return new ByteScan(head, scanner.nonAscii.toByteArray(), scanner.pieces);
    }
  }

  private static final class Scanner {
    private final String file;
    private final boolean cuts;
    private final List<Piece> pieces = new ArrayList<>();
    private final ByteArrayOutputStream nonAscii = new ByteArrayOutputStream();
    private final byte[] start = new byte[4096];
    private long offset;
    private long line = 1;

    private long pieceStart;
    private long pieceLine = 1;
    private int length;
    private int bits;
    private byte previous;

    /** The line on which an open quote began, or 0. A cut there could split a row. */
    private long quotedSince;

    Scanner(String file, boolean cuts) {
      this.file = file;
      this.cuts = cuts;
    }

    void take(byte[] chunk) {
      for (byte b : chunk) {
        offset++;
        if (b == '\r' || b == '\n') {
          endLine();
          line += b == '\n' && previous == '\r' ? 0 : 1;
          if (b == '\n') {
            considerCut();
          }
        } else {
          if (b == '"') {
            quotedSince = quotedSince == 0 ? line : 0;
          }
          if (length < start.length) {
            start[length] = b;
          }
          bits |= b;
          length++;
        }
        previous = b;
      }
      // UTF-16 takes two bytes a character. Lines are measured again, exactly, as they are read.
      if (length > 4 * Limits.LINE_LENGTH) {
        throw Limits.longLine(file, line);
      }
    }

    void endLine() {
      if (bits < 0 && nonAscii.size() < SAMPLE && length <= start.length) {

        nonAscii.write(start, 0, length);
        nonAscii.write('\n');
      }
      bits = 0;
      length = 0;
    }

    private void considerCut() {
      if (quotedSince != 0 && line - quotedSince > Limits.CELL_LINES) {
        quotedSince = 0;
      }
      if (cuts && quotedSince == 0 && offset - pieceStart >= Piece.BYTES) {
        pieces.add(new Piece(pieceStart, offset, pieceLine));
        pieceStart = offset;
        pieceLine = line;
      }
    }
  }
}
