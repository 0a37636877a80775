package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Notice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;

/**
 * {@code visits/_catalog/}: each segment's entries, as two files of compressed JSON lines. One has
 * its sources, and the other their notices in the same order.
 */
public record SegmentFiles(Storage storage, Path folder) {
  private static final String SOURCES = ".files.json.gz";
  private static final String NOTICES = ".notices.json.gz";

  record NoticeLine(List<Notice> notices) {}

  /** Nothing counts until a catalog lists the segments that this returns. */
  public List<Segment> write(List<CatalogEntry> entries, Segment.Reading reading) {
    List<Segment> segments = new ArrayList<>();
    for (boolean barren : List.of(false, true)) {
      List<CatalogEntry> part =
          entries.stream().filter(entry -> entry.source().visits().isEmpty() == barren).toList();
      if (!part.isEmpty()) {
        List<Source> sources = part.stream().map(CatalogEntry::source).toList();
        Segment segment = Segment.of(sources, reading);
        storage.replace(file(segment, SOURCES), Json.packLines(sources));
        storage.replace(
            file(segment, NOTICES),
            Json.packLines(part.stream().map(entry -> new NoticeLine(entry.notices())).toList()));
        segments.add(segment);
      }
    }
    return segments;
  }

  public List<Source> sources(Segment segment) {
    return lines(file(segment, SOURCES), Source.class).stream()
        .map(source -> source.prunedTo(segment.prunedBefore()))
        .toList();
  }

  public List<CatalogEntry> entries(Segment segment) {
    List<Source> sources = sources(segment);
    List<NoticeLine> notices = lines(file(segment, NOTICES), NoticeLine.class);
    return IntStream.range(0, sources.size())
        .mapToObj(i -> new CatalogEntry(sources.get(i), notices.get(i).notices))
        .toList();
  }

  private <T> List<T> lines(Path file, Class<T> type) {
    try {
      return Json.unpackLines(storage.exists(file) ? storage.read(file) : new byte[0], type);
    } catch (IOException e) {
      throw new UserError(
          Storage.show(file) + " is missing or damaged." + VisitCheck.HOW_TO_RECOVER, e);
    }
  }

  /** Those of some segments that lack a file. */
  List<Segment> missing(List<Segment> segments) {
    Set<String> names = Set.copyOf(storage.names(folder));
    return segments.stream()
        .filter(
            segment -> !names.containsAll(List.of(segment.id() + SOURCES, segment.id() + NOTICES)))
        .toList();
  }

  /** Deletes the files that the catalog does not list. */
  void sweep(Catalog catalog) {
    Set<String> ids = catalog.allSegments().map(Segment::id).collect(Collectors.toSet());
    storage.names(folder).stream()
        .filter(name -> !ids.contains(name.replace(SOURCES, "").replace(NOTICES, "")))
        .forEach(name -> storage.delete(new Path(folder, name)));
  }

  private Path file(Segment segment, String kind) {
    return new Path(folder, segment.id() + kind);
  }
}
