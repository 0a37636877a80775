package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.StoreWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * Makes the catalog list just the visits that are still stored, and deletes none. A log file that
 * has lost any counts as changed from then on, so it is read again whenever the input has it.
 *
 * @param inputPaths the log files that this run can read
 */
public record VisitRecovery(SparkSession spark, Set<String> inputPaths, Terminal terminal) {
  public void recover(StoreWriter writer) {
    VisitFolders folders = VisitStore.foldersOf(writer);
    Catalog catalog = readableCatalog(folders);
    VisitStore store = new VisitStore(writer, catalog);
    SortedMap<String, List<Integer>> found = folders.found();
    SortedSet<String> dates = new TreeSet<>(store.newerBatches(found).keySet());
    new VisitCheck(folders, catalog)
        .counts().stream()
            .filter(VisitCheck.Count::differs)
            .forEach(count -> dates.add(count.date()));

    // On those dates every folder counts, since an unlisted one may be all that is left.
    SortedMap<String, Catalog.Day> adopted = new TreeMap<>();
    dates.forEach(
        date -> adopted.put(date, new Catalog.Day(found.getOrDefault(date, List.of()), "")));
    Map<Integer, List<StoredPart>> parts =
        new TreeMap<>(StoredPart.bySource(folders.read(spark, adopted)));
    int nextNumber =
        Stream.of(
                parts.keySet().stream(),
                found.values().stream().flatMap(List::stream),
                folders.earlierBatches())
            .flatMap(numbers -> numbers)
            .mapToInt(number -> number + 1)
            .reduce(
                Math.max(catalog.nextNumber(), VisitStore.numbersUsedByRuns(writer)), Math::max);

    List<Segment> segments = new ArrayList<>();
    for (Segment segment : catalog.segments()) {
      if (Collections.disjoint(segment.visits().keySet(), dates)) {
        segments.add(segment);
      } else {
        List<CatalogEntry> entries =
            folders.segments().entries(segment).stream()
                .map(entry -> entry.with(recounted(entry.source(), dates, parts)))
                .toList();
        segments.addAll(folders.segments().write(entries, segment.reading()));
      }
    }
    if (nextNumber > catalog.nextNumber() || !parts.isEmpty()) {
      terminal.warn(
          "The store has lost its record of some log files. Their visits that are still stored stay"
              + " in use, and those in the input are read again.");
    }
    List<CatalogEntry> unnamed = parts.values().stream().map(VisitRecovery::unnamed).toList();
    for (int from = 0; from < unnamed.size(); from += Segment.MOST_FILES) {
      segments.addAll(
          folders
              .segments()
              .write(
                  unnamed.subList(from, Math.min(unnamed.size(), from + Segment.MOST_FILES)),
                  Segment.Reading.now(0)));
    }
    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    days.putAll(adopted);
    days.values().removeIf(day -> day.batches().isEmpty());
    store.commit(new Catalog(segments, days, catalog.earlier(), nextNumber));
  }

  /** As much of it as can be read. */
  private Catalog readableCatalog(VisitFolders folders) {
    Catalog saved;
    try {
      saved =
          new CatalogFile(folders, () -> spark)
              .read(terminal)
              .map(CatalogFile.Read::catalog)
              .orElse(Catalog.EMPTY);
    } catch (UserError damaged) {
      return Catalog.EMPTY;
    }
    return new Catalog(
        saved.segments().stream().filter(segment -> readable(folders, segment)).toList(),
        saved.days(),
        saved.earlier().stream().filter(old -> readable(folders, old.files())).toList(),
        saved.nextNumber());
  }

  private static boolean readable(VisitFolders folders, Segment segment) {
    try {
      return !folders.segments().entries(segment).isEmpty();
    } catch (UserError damaged) {
      return false;
    }
  }

  /** Takes the source's own parts out of the map. */
  private Source recounted(Source source, Set<String> dates, Map<Integer, List<StoredPart>> parts) {
    SortedMap<String, Long> visits = new TreeMap<>(source.visits());
    visits.tailMap(source.prunedBefore()).keySet().removeAll(dates);
    Objects.requireNonNullElse(parts.remove(source.number()), List.<StoredPart>of())
        .forEach(part -> visits.put(part.date(), part.rows()));
    if (visits.equals(source.visits())) {
      return source;
    }
    Source reduced = source.leftWith(visits);
    if (inputPaths.contains(source.file().path())) {
      terminal.progress("Recovering the visits of %s", Text.printable(source.file().name()));
    } else {
      terminal.warn(
          Text.format(
              "%s is not in the input, so the store keeps %,d of its %s. Put it back to have all.",
              source.file().name(), reduced.rows(), Text.count(source.rows(), "row")));
    }
    return reduced;
  }

  /** The entry of a file of which only its visits are left. */
  private static CatalogEntry unnamed(List<StoredPart> parts) {
    int number = parts.get(0).source();
    SortedMap<String, Long> visits = new TreeMap<>();
    parts.forEach(part -> visits.put(part.date(), part.rows()));
    return new CatalogEntry(
        new Source(
            number,
            new LogFile("recovered-log-" + number, 0, 0),
            "",
            Source.total(visits),
            visits,
            parts.stream()
                .filter(part -> part.rows() > part.listings())
                .map(StoredPart::date)
                .toList(),
            parts.stream().anyMatch(part -> part.listings() > 0),
            parts.stream().mapToLong(StoredPart::positions).sum(),
            "",
            true),
        List.of());
  }
}
