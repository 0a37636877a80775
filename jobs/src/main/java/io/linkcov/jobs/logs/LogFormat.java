package io.linkcov.jobs.logs;

import io.linkcov.jobs.logs.container.Container;
import io.linkcov.jobs.logs.container.CsvRows;
import io.linkcov.jobs.logs.container.Lines;
import io.linkcov.jobs.logs.container.ParquetRows;
import io.linkcov.jobs.logs.container.Piece;
import io.linkcov.jobs.logs.container.Rows;
import io.linkcov.jobs.logs.layout.Mapping;
import io.linkcov.jobs.storage.LogFile;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.Text;
import io.linkcov.jobs.terminal.UserError;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;

/**
 * All that was learned of a file before its rows are read.
 *
 * @param headerLine the line that the rows follow, or 0 in Parquet
 * @param dayFirst how its dates like 03/04/2026 read
 */
record LogFormat(
    LogFile file,
    Container container,
    String encoding,
    char delimiter,
    long headerLine,
    Mapping mapping,
    boolean dayFirst,
    List<Piece> pieces)
    implements Serializable {

  Piece whole() {
    return new Piece(0, file.size(), 1);
  }

  /** The rows of one piece, after the header. */
  Rows open(Storage storage, Piece piece) throws IOException {
    if (container == Container.PARQUET) {
      return new ParquetRows(storage, file, piece);
    }
    InputStream in =
        container == Container.GZIP
            ? container.open(storage, file)
            : Container.slice(storage, file, piece.from(), piece.to());
    Lines lines = new Lines(in, Charset.forName(encoding), file.name(), piece.firstLine());
    for (long line = piece.firstLine(); line <= headerLine; line++) {
      lines.next();
    }
    return new CsvRows(lines, delimiter, mapping.header().size());
  }

  LogFormat withDayFirst(boolean order) {
    return new LogFormat(file, container, encoding, delimiter, headerLine, mapping, order, pieces);
  }

  static UserError unreadable(LogFile file, Exception cause) {
    String reason =
        cause instanceof EOFException
            ? "it is cut off"
            : Text.printable(String.valueOf(cause.getMessage()));
    return new UserError(
        file.name()
            + " cannot be read: "
            + reason
            + ". Fetch it again, or move it out of the input.",
        cause);
  }
}
