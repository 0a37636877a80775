package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.platform.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One table in a file, and the way to its rows.
 *
 * @param headerLine the line that the rows follow, or 0 where the format has no such line
 * @param savedAs its format, in words
 * @param unread what each column holds that has no text, such as a list
 * @param guessedEncoding what to tell the user if the encoding is a guess, and otherwise empty
 */
public record Sheet(
    String name,
    List<String> header,
    long headerLine,
    List<Piece> pieces,
    String savedAs,
    String guessedEncoding,
    Map<String, String> unread,
    Opener opener)
    implements Serializable {
  /** One whose columns can all be read. */
  public Sheet(
      String name,
      List<String> header,
      long headerLine,
      List<Piece> pieces,
      String savedAs,
      String guessedEncoding,
      Opener opener) {
    this(name, header, headerLine, pieces, savedAs, guessedEncoding, Map.of(), opener);
  }

  /** Opens the rows of one piece, after the header. */
  public interface Opener extends Serializable {
    Rows open(Storage storage, Piece piece) throws IOException;
  }

  /** All its rows, from the first. */
  public Rows open(Storage storage) throws IOException {
    return opener.open(storage, new Piece(0, pieces.get(pieces.size() - 1).to(), 1));
  }

  /** Whether it is GTFS-Realtime snapshots, whose columns are linkcov's own. */
  public boolean snapshots() {
    return savedAs.startsWith(SnapshotRows.TITLE);
  }

  /** Its first rows. */
  public List<Rows.Cells> first(Storage storage, int most) {
    List<Rows.Cells> first = new ArrayList<>();
    try (Rows rows = open(storage)) {
      for (Rows.Cells row; first.size() < most && (row = rows.next()) != null; ) {
        first.add(row);
      }
      return first;
    } catch (IOException e) {
      throw Containers.unreadable(name, e);
    }
  }
}
