package io.linkcov.jobs.input.container;

import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.realtime.EntityKind;
import io.linkcov.jobs.input.realtime.Snapshot;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One kind of entity in GTFS-Realtime snapshots, as rows. A row's line is its number in its file.
 */
final class SnapshotRows implements Rows {
  static final String TITLE = "GTFS-Realtime";

  /** A quick look at an archive goes this far, since one kind may come after all of the other. */
  private static final long LEAST_LOOKED_AT = 256L << 20;

  private final SnapshotSource source;
  private final EntityKind kind;

  /** Whether it counts the snapshots that give no rows, which one table of a file does. */
  private final boolean counts;

  private final Notices notices = new Notices();
  private Iterator<String[]> rows = Collections.emptyIterator();
  private long line;

  private SnapshotRows(SnapshotSource source, EntityKind kind, boolean counts) {
    this.source = source;
    this.kind = kind;
    this.counts = counts;
  }

  /** A table for each kind that the file has. One that has neither gets that of positions. */
  static List<Sheet> sheets(
      Storage storage, Content content, String form, SnapshotSource.Opener opener, Search search)
      throws IOException {
    Piece whole = Piece.whole(content.file());
    Set<EntityKind> kinds = EnumSet.noneOf(EntityKind.class);
    try (SnapshotSource source = opener.open(storage, whole)) {
      long left = Math.max(search.mostBytes(), LEAST_LOOKED_AT);
      for (SnapshotSource.Item item = source.next();
          item != null;
          item = left > 0 && kinds.size() < EntityKind.values().length ? source.next() : null) {
        left -= item.bytes();
        item.read(EntityKind::allIn).ifPresent(kinds::addAll);
      }
    }
    List<Sheet> sheets = new ArrayList<>();
    for (EntityKind kind : kinds.isEmpty() ? Set.of(EntityKind.VEHICLE_POSITIONS) : kinds) {
      // Without a feed only trip updates are read.
      boolean counts = kind == EntityKind.TRIP_UPDATES || kinds.size() < 2;
      sheets.add(
          new Sheet(
              content.name(),
              kind.header(),
              0,
              List.of(whole),
              TITLE + form,
              "",
              (files, piece) -> new SnapshotRows(opener.open(files, piece), kind, counts)));
    }
    return sheets;
  }

  @Override
  public @Nullable Cells next() throws IOException {
    while (!rows.hasNext()) {
      SnapshotSource.Item item = source.next();
      if (item == null) {
        return null;
      }
      Optional<List<String[]>> read = item.read(snapshot -> rows(snapshot, item.name()));
      if (read.isEmpty() && counts) {
        notices.addFile(NoticeCode.BROKEN_SNAPSHOT, item.name(), "");
      }
      rows = read.orElse(List.of()).iterator();
    }
    String[] cells = rows.next();
    Arrays.setAll(cells, i -> CsvRows.clean(cells[i]));
    return new Cells(cells, ++line, true);
  }

  private List<String[]> rows(Snapshot snapshot, String name) {
    List<String[]> found = kind.rows(snapshot);
    if (found.isEmpty() && counts && EntityKind.allIn(snapshot).isEmpty()) {
      notices.addFile(
          NoticeCode.IGNORED_FILE, name, "a snapshot without a vehicle position or a trip update");
    }
    return found;
  }

  @Override
  public Notices notices() {
    return notices;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
