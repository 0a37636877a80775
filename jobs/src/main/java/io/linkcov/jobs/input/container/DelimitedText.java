package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.ByteScan;
import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Encodings;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;

/** CSV and its kin. Finds the encoding, the delimiter and the header. */
final class DelimitedText implements Container {
  private static final String DELIMITERS = ",\t;|";

  @Override
  public boolean recognises(byte[] head) {
    return true;
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    ByteScan scan = ByteScan.of(storage, content, search.mostBytes());
    String given = search.prefersUtf8() && Encodings.soundUtf8(scan) ? "" : search.encoding();
    Charset charset = Encodings.of(scan, given, content.name());
    List<Piece> pieces =
        Encodings.cuttable(charset) ? scan.pieces() : List.of(Piece.whole(content.file()));
    String shown = Encodings.title(charset);
    String guessed =
        given.isEmpty() && !shown.startsWith("UTF") ? Encodings.describeGuess(scan, charset) : "";
    List<Sheet> best = List.of();
    int bestFit = -1;
    try (Lines lines = new Lines(content.open(storage), charset, content.name(), 1)) {
      int tried = 0;
      for (Lines.Line line = lines.next();
          line != null && tried < Search.HEADER_LINES && bestFit != Search.FITS;
          line = lines.next()) {
        if (line.text().matches("[\\s,;|\"\\x1a]*")) {
          continue;
        }
        tried++;
        for (char delimiter : delimiters(line.text())) {
          List<String> header = List.of(new CsvRows(lines, delimiter, 0).split(line.text()));
          int fit = search.fit().applyAsInt(header);
          if (fit > bestFit) {
            bestFit = fit;
            String savedAs =
                shown
                    + ", separated by "
                    + (delimiter == '\t' ? "tabs" : Text.quote(String.valueOf(delimiter)));
            best =
                List.of(
                    new Sheet(
                        content.name(),
                        header,
                        line.number(),
                        pieces,
                        savedAs,
                        guessed,
                        opener(content, charset.name(), delimiter, line.number(), header.size())));
          }
        }
      }
    }
    return best;
  }

  private static Sheet.Opener opener(
      Content content, String encoding, char delimiter, long headerLine, int width) {
    return (storage, piece) -> {
      InputStream in =
          content.plain()
              ? content.slice(storage, piece.from(), piece.to())
              : content.open(storage);
      Lines lines = new Lines(in, Charset.forName(encoding), content.name(), piece.firstLine());
      for (long line = piece.firstLine(); line <= headerLine; line++) {
        lines.next();
      }
      return new CsvRows(lines, delimiter, width);
    };
  }

  private static char[] delimiters(String line) {
    StringBuilder found = new StringBuilder();
    DELIMITERS.chars().filter(c -> line.indexOf(c) >= 0).forEach(found::appendCodePoint);
    return found.isEmpty() ? new char[] {','} : found.toString().toCharArray();
  }
}
