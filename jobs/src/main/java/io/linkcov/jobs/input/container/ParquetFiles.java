package io.linkcov.jobs.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.layout.Mapping;
import io.linkcov.jobs.input.parquet.ParquetRecords;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Parquet, which is read from its end and so cannot lie in an archive. */
final class ParquetFiles implements Container {
  @Override
  public boolean recognises(byte[] head) {
    // One with an encrypted footer starts with PARE, as a header PARENT_ID does.
    String start = new String(head, UTF_8);
    return start.startsWith("PAR1") || start.matches("(?s)PARE(.{0,3}[\\x00-\\x08\\x15]).*");
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    if (!content.plain()) {
      throw new UserError(content.name() + " is Parquet inside an archive. Unpack it first.");
    }
    LogFile file = content.file();
    try (ParquetRows rows = new ParquetRows(storage, file, Piece.whole(file))) {
      if (rows.records().columns().lists().stream()
          .map(Mapping::normalise)
          .anyMatch(name -> name.matches("entity|(tripupdate)?stoptimeupdate"))) {
        return SnapshotRows.sheets(
            storage,
            content,
            " in Parquet",
            (files, piece) ->
                SnapshotSource.of(new ParquetRecords(files, file, piece, true), file.name()),
            search);
      }
      return List.of(
          new Sheet(
              content.name(),
              rows.header(),
              0,
              rows.records().pieces(file.size()),
              "Parquet",
              "",
              Map.copyOf(rows.records().columns().unread()),
              (files, piece) -> new ParquetRows(files, file, piece)));
    }
  }
}
