package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Limits;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.bytes.ZipMember;
import io.linkcov.jobs.input.workbook.Workbook;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Excel's .xlsx. Each sheet is a table. Other zip archives have been unpacked by now. */
final class Workbooks implements Container {
  @Override
  public boolean recognises(byte[] head) {
    return Content.zip(head);
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    checkParts(storage, content);
    List<Sheet> sheets = new ArrayList<>();
    Workbook book = new Workbook(storage, content);
    for (Workbook.Tab tab : book.tabs()) {
      Content part = tab.part();
      try (Rows rows = new WorkbookRows(book.open(part), 0, 0)) {
        Rows.Cells header = header(rows, search);
        if (header != null) {
          long line = header.line();
          int width = header.values().length;
          sheets.add(
              new Sheet(
                  content.name() + "/" + Text.printable(tab.name()),
                  List.of(header.values()),
                  line,
                  List.of(Piece.whole(content.file())),
                  "Excel",
                  "",
                  (files, piece) ->
                      new WorkbookRows(new Workbook(files, content).open(part), line, width)));
        }
      }
    }
    return sheets;
  }

  /** A reader of XML may stop before the end of a part, so sizes and checksums are tried first. */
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
