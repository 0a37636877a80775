package io.linkcov.jobs.logs.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.logs.bytes.Content;
import io.linkcov.jobs.logs.bytes.Piece;
import io.linkcov.jobs.storage.LogFile;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.UserError;
import java.io.IOException;
import java.util.List;

/** Parquet, which is read from its end and so cannot lie in an archive. */
final class ParquetFiles implements Container {
  @Override
  public boolean recognises(byte[] head) {
    return new String(head, UTF_8).startsWith("PAR1");
  }

  @Override
  public List<Sheet> sheets(Storage storage, Content content, Search search) throws IOException {
    if (!content.plain()) {
      throw new UserError(content.name() + " is Parquet inside an archive. Unpack it first.");
    }
    LogFile file = content.file();
    try (ParquetRows rows = new ParquetRows(storage, file, Piece.whole(file))) {
      return List.of(
          new Sheet(
              content.name(),
              rows.header(),
              0,
              rows.pieces(file.size()),
              "Parquet",
              "",
              (files, piece) -> new ParquetRows(files, file, piece)));
    }
  }
}
