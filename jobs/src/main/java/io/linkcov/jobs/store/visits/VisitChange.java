package io.linkcov.jobs.store.visits;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Adds visits to a store and takes others out, all at once or not at all. Visits are deleted only
 * where their file's new version has as many on each date. Any others that go are kept aside.
 */
public final class VisitChange {
  /**
   * A version of a file has far fewer visits where one of its main dates keeps under this share.
   */
  private static final double FAR_FEWER = 0.75;

  /** A file's main dates have at least this share of its busiest one's visits. */
  private static final double MAIN_DATE = 0.1;

  /** A source in the catalog, and the segment that lists it. */
  public record Listed(Segment segment, Source source) {}

  private final VisitStore store;
  private final VisitFolders folders;
  private final Catalog catalog;
  private final int batch;
  private final List<Segment> segments;
  private final List<Catalog.Earlier> earlier;

  /** Takes a number that the catalog has not given out, and above those of any new sources. */
  public VisitChange(VisitStore store, int batch) {
    this.store = store;
    this.batch = batch;
    folders = store.folders();
    catalog = store.catalog();
    segments = new ArrayList<>(catalog.segments());
    earlier = new ArrayList<>(catalog.earlier());
  }

  /** Has the change also replace one record of earlier versions by others. */
  void replaceEarlier(Catalog.Earlier old, List<Segment> left) {
    earlier.remove(old);
    left.forEach(files -> earlier.add(new Catalog.Earlier(old.batch(), files, "")));
  }

  /**
   * Takes the new sources as a question, which is asked once their visits are written and may
   * refuse.
   */
  public void commit(
      Dataset<Row> visits,
      List<Listed> removed,
      Supplier<List<CatalogEntry>> added,
      Segment.Reading reading) {
    Set<String> rewritten = new TreeSet<>();
    removed.forEach(old -> rewritten.addAll(old.source.storedVisits().keySet()));
    Dataset<Row> before = store.read(visits.sparkSession(), rewritten);
    Column gone = among(removed.stream().map(Listed::source).toList());
    Path incoming =
        folders.receive(
            removed.isEmpty() ? visits : visits.union(before.filter(functions.not(gone))), batch);
    List<CatalogEntry> entries;
    try {
      entries = added.get();
    } catch (UserError e) {
      folders.removeDrafts();
      throw e;
    }
    keepAside(unlist(removed), entries, before, reading);
    segments.addAll(folders.segments().write(entries, reading));

    store.verify();
    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    days.keySet().removeAll(rewritten);
    Set<String> changed = new TreeSet<>(rewritten);
    for (String date : folders.moveIntoPlace(incoming, batch)) {
      List<Integer> batches =
          new ArrayList<>(rewritten.contains(date) ? List.of() : catalog.batches(date));
      batches.add(batch);
      days.put(date, new Catalog.Day(batches, ""));
      changed.add(date);
    }
    entries.forEach(entry -> changed.addAll(entry.source().storedVisits().keySet()));
    VisitCheck check = new VisitCheck(folders, new Catalog(segments, days, earlier, batch + 1));
    List<VisitCheck.Count> counts = check.counts(changed);
    Optional<String> difference = check.describe(counts);
    if (difference.isPresent()) {
      throw new IllegalStateException("the new visits were not all written: " + difference.get());
    }
    store.replace(check.sealed(counts), rewritten);
  }

  static Column among(List<Source> sources) {
    return col("source").isin(sources.stream().map(Source::number).toArray());
  }

  /** Writes their segments again without them, and returns their entries. */
  private List<CatalogEntry> unlist(List<Listed> removed) {
    Set<Integer> numbers =
        removed.stream().map(old -> old.source.number()).collect(Collectors.toSet());
    Set<String> ids = removed.stream().map(old -> old.segment.id()).collect(Collectors.toSet());
    List<CatalogEntry> unlisted = new ArrayList<>();
    for (Segment segment : catalog.segments()) {
      if (ids.contains(segment.id())) {
        List<CatalogEntry> kept = new ArrayList<>();
        folders
            .segments()
            .entries(segment)
            .forEach(
                entry -> (numbers.contains(entry.source().number()) ? unlisted : kept).add(entry));
        segments.remove(segment);
        segments.addAll(folders.segments().write(kept, segment.reading()));
      }
    }
    return unlisted;
  }

  private void keepAside(
      List<CatalogEntry> removed,
      List<CatalogEntry> added,
      Dataset<Row> visits,
      Segment.Reading reading) {
    Map<String, Source> successors = new HashMap<>();
    added.forEach(entry -> successors.put(entry.source().file().path(), entry.source()));
    List<CatalogEntry> shrunk = new ArrayList<>();
    List<String> alarming = new ArrayList<>();
    for (CatalogEntry entry : removed) {
      Source old = entry.source();
      Source next = successors.get(old.file().path());
      Map<String, Long> now = next == null ? Map.of() : next.visits();
      if (old.storedVisits().entrySet().stream()
          .anyMatch(date -> now.getOrDefault(date.getKey(), 0L) < date.getValue())) {
        shrunk.add(entry);
        farFewer(old, now).filter(text -> next != null).ifPresent(alarming::add);
      }
    }
    if (shrunk.isEmpty()) {
      return;
    }
    List<Source> sources = shrunk.stream().map(CatalogEntry::source).toList();
    Path written = folders.receive(visits.filter(among(sources)), batch);
    // One that is there was left by a change of the same number that was cut off.
    folders.storage().delete(folders.earlier(batch));
    folders.storage().move(written, folders.earlier(batch));
    long expected = sources.stream().mapToLong(source -> Source.total(source.storedVisits())).sum();
    if (folders.readEarlier(visits.sparkSession(), batch).count() != expected) {
      throw new IllegalStateException("the replaced visits were not all kept");
    }
    String alarm =
        alarming.isEmpty()
            ? ""
            : Text.some(alarming, 3)
                + ". The earlier visits are kept aside. Have them back with --restore-visits FILE.";
    folders
        .segments()
        .write(shrunk, reading)
        .forEach(files -> earlier.add(new Catalog.Earlier(batch, files, alarm)));
  }

  private static Optional<String> farFewer(Source old, Map<String, Long> now) {
    long busiest = Collections.max(old.storedVisits().values());
    return old.storedVisits().entrySet().stream()
        .filter(date -> date.getValue() >= MAIN_DATE * busiest)
        .filter(date -> now.getOrDefault(date.getKey(), 0L) < FAR_FEWER * date.getValue())
        .findFirst()
        .map(
            date ->
                Text.format(
                    "%s now gives %s on %s, and gave %,d",
                    old.file().name(),
                    Text.count(now.getOrDefault(date.getKey(), 0L), "visit"),
                    date.getKey(),
                    date.getValue()));
  }
}
