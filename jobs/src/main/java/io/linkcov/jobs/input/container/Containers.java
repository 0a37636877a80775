package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.SnapshotSigns;
import io.linkcov.jobs.input.bytes.Snapshots;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;

/** The formats that hold rows, told by a file's first bytes and not by its name. */
public final class Containers {
  /** Delimited text comes last, since it takes anything. */
  private static final List<Container> ALL =
      List.of(new ParquetFiles(), new Workbooks(), new JsonFiles(), new DelimitedText());

  private Containers() {}

  public static List<Sheet> sheets(Storage storage, Content content, Search search)
      throws IOException {
    byte[] head = content.head(storage);
    // A snapshot may be broken or lie in an archive, so its first bytes alone do not tell it.
    if (SnapshotSigns.in(storage, content, head)) {
      return SnapshotRows.sheets(
          storage,
          content,
          "",
          (files, piece) -> SnapshotSource.of(new Snapshots(files, content)),
          search);
    }
    return ALL.stream()
        .filter(format -> format.recognises(head))
        .findFirst()
        .orElseThrow()
        .sheets(storage, content, search);
  }

  public static UserError unreadable(String file, Exception cause) {
    return new UserError(
        file
            + " cannot be read: "
            + reason(cause)
            + ". Fetch it again, or move it out of the input.",
        cause);
  }

  public static String reason(Exception cause) {
    return cause instanceof EOFException
        ? "it is cut off"
        : Text.printable(String.valueOf(cause.getMessage()));
  }
}
