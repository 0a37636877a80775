package io.linkcov.jobs.input.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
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
