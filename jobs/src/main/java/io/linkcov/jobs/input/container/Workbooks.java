package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.bytes.ZipMember;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/** Excel's .xlsx. Each sheet is a table. Other zip archives have been unpacked by now. */
final class Workbooks implements Container {
  @Override
  public boolean recognises(byte[] head) {
    return HexFormat.of().formatHex(head).startsWith("504b0304");
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    checkParts(storage, content);
    List<Sheet> sheets = new ArrayList<>();
    try (ReadableWorkbook book = WorkbookRows.open(storage, content)) {
      for (var tab : book.getSheets().toList()) {
        Rows.Cells header = header(new WorkbookRows(book, tab.getIndex(), 0, 0), search);
        if (header != null) {
          int index = tab.getIndex();
          long line = header.line();
          int width = header.values().length;
          sheets.add(
              new Sheet(
                  content.name() + "/" + Text.printable(tab.getName()),
                  List.of(header.values()),
                  line,
                  List.of(Piece.whole(content.file())),
                  "Excel",
                  "",
                  (files, piece) ->
                      new WorkbookRows(WorkbookRows.open(files, content), index, line, width)));
        }
      }
    }
    return sheets;
  }

  /** The library trusts the archive, so its sizes and checksums are tried first. */
  private static void checkParts(Storage storage, Content content) throws IOException {
    for (Content part : ZipMember.all(storage, content)) {
      try (InputStream in = part.open(storage)) {
        if (in.transferTo(OutputStream.nullOutputStream()) > Limits.IN_MEMORY
            && !part.name().contains("/worksheets/")) {
          throw new UserError(
              Text.format(
                  "%s is larger than the limit of %d MB. Save the workbook as CSV.",
                  part.name(), Limits.IN_MEMORY >> 20));
        }
      }
    }
  }

  private static Rows.@Nullable Cells header(Rows rows, Search search) throws IOException {
    Rows.Cells best = null;
    int bestFit = -1;
    for (int tried = 0; tried < Search.HEADER_LINES && bestFit != Search.FITS; tried++) {
      Rows.Cells row = rows.next();
      int fit = row == null ? -1 : search.fit().applyAsInt(List.of(row.values()));
      if (fit > bestFit) {
        best = row;
        bestFit = fit;
      }
    }
    return best;
  }
}
