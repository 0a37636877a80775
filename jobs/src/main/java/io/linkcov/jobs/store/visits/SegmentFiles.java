package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.notice.Notice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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
  public List<Segment> write(List<CatalogEntry> all, Segment.Reading reading) {
    List<Segment> segments = new ArrayList<>();
    for (int from = 0; from < all.size(); from += Segment.MOST_FILES) {
      List<CatalogEntry> entries =
          all.subList(from, Math.min(all.size(), from + Segment.MOST_FILES));
      for (boolean barren : List.of(false, true)) {
        List<CatalogEntry> part =
            entries.stream().filter(entry -> entry.source().visits().isEmpty() == barren).toList();
        if (!part.isEmpty()) {
          List<Source> sources = part.stream().map(CatalogEntry::source).toList();
          Segment segment = Segment.of(sources, reading);
          storage.replace(file(segment.id(), SOURCES), Json.packLines(sources));
          storage.replace(
              file(segment.id(), NOTICES),
              Json.packLines(part.stream().map(entry -> new NoticeLine(entry.notices())).toList()));
          segments.add(segment);
        }
      }
    }
    return segments;
  }

  public List<Source> sources(Segment segment) {
    return lines(file(segment.id(), SOURCES), Source.class).stream()
        .map(source -> source.prunedTo(segment.prunedBefore()))
        .toList();
  }

  public List<CatalogEntry> entries(Segment segment) {
    return entries(segment.id(), sources(segment));
  }

  private List<CatalogEntry> entries(String id, List<Source> sources) {
    List<NoticeLine> notices = lines(file(id, NOTICES), NoticeLine.class);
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

  /** The entries of some sources, in any of its files that can be read, listed or not. */
  List<CatalogEntry> search(Set<Integer> numbers) {
    List<CatalogEntry> found = new ArrayList<>();
    Predicate<Source> wanted =
        source -> numbers.contains(source.number()) && !source.visits().isEmpty();
    for (String name : storage.names(folder)) {
      try {
        List<Source> sources =
            name.endsWith(SOURCES) ? lines(new Path(folder, name), Source.class) : List.of();
        if (sources.stream().anyMatch(wanted)) {
          entries(id(name), sources).stream()
              .filter(entry -> wanted.test(entry.source()))
              .forEach(found::add);
        }
      } catch (UserError damaged) {
        // Its visits are still found, and then go by their numbers.
      }
    }
    return found;
  }

  void moveUnlisted(Catalog catalog, SegmentFiles target) {
    Set<String> ids = catalog.segments().stream().map(Segment::id).collect(Collectors.toSet());
    storage.names(folder).stream()
        .filter(name -> !ids.contains(id(name)))
        .forEach(name -> storage.move(new Path(folder, name), new Path(target.folder, name)));
  }

  void copy(List<Segment> segments, SegmentFiles target) {
    for (Segment segment : segments) {
      for (String kind : List.of(SOURCES, NOTICES)) {
        storage.write(target.file(segment.id(), kind), storage.read(file(segment.id(), kind)));
      }
    }
  }

  private static String id(String name) {
    return name.replace(SOURCES, "").replace(NOTICES, "");
  }

  private Path file(String id, String kind) {
    return new Path(folder, id + kind);
  }
}
