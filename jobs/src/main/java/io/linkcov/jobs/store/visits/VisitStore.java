package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.StoreWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A store's visits. The catalog says which folders count, so a change that is cut off leaves only
 * folders that nothing reads. {@link VisitChange} makes the changes.
 */
public final class VisitStore {
  private final StoreWriter writer;
  private final VisitFolders folders;
  private Catalog catalog;

  VisitStore(StoreWriter writer, Catalog catalog) {
    this.writer = writer;
    this.folders = foldersOf(writer);
    this.catalog = catalog;
  }

  static VisitFolders foldersOf(StoreWriter writer) {
    return new VisitFolders(writer.store().storage(), new Path(writer.store().root(), "visits"));
  }

  /**
   * Migrates a store of format 1. Refuses one that has lost visits, and changes none of the rest.
   */
  public static VisitStore open(
      StoreWriter writer, Supplier<SparkSession> spark, Terminal terminal) {
    VisitFolders folders = foldersOf(writer);
    Optional<CatalogFile.Read> saved = new CatalogFile(folders, spark).read(terminal);
    VisitStore store =
        new VisitStore(writer, saved.map(CatalogFile.Read::catalog).orElse(Catalog.EMPTY));
    SortedMap<String, List<Integer>> found = folders.found();
    if (store.catalog.nextNumber() < numbersUsedByRuns(writer)
        || !store.newerBatches(found).isEmpty()
        || !folders.segments().missing(store.catalog.segments()).isEmpty()) {
      throw new UserError(
          Storage.show(folders.root())
              + " has lost log files that the store knew: its catalog is missing, in whole or in"
              + " part, or is an older one."
              + VisitCheck.HOW_TO_RECOVER);
    }
    VisitCheck check = new VisitCheck(folders, store.catalog);
    List<VisitCheck.Count> counts = check.counts();
    Optional<String> difference = check.describe(counts);
    if (difference.isPresent()) {
      throw new UserError(difference.get() + VisitCheck.HOW_TO_RECOVER);
    }
    Catalog sealed = check.sealed(counts);
    if (!saved.equals(Optional.of(new CatalogFile.Read(sealed, false)))) {
      store.commit(sealed);
    }
    store.sweep(found);
    return store;
  }

  /** The highest next number that a run saw in the catalog. That number never falls. */
  static int numbersUsedByRuns(StoreWriter writer) {
    return writer.store().runs().stream()
        .flatMap(run -> run.findManifest().stream())
        .mapToInt(Manifest::nextSource)
        .max()
        .orElse(0);
  }

  /**
   * By date, the batches that came after this catalog and were not cut off: a newer one had them.
   */
  SortedMap<String, List<Integer>> newerBatches(SortedMap<String, List<Integer>> found) {
    IntPredicate begun = folders.begun();
    SortedMap<String, List<Integer>> newer = new TreeMap<>(found);
    newer.replaceAll(
        (date, batches) ->
            batches.stream()
                .filter(batch -> batch >= catalog.nextNumber() && !begun.test(batch))
                .toList());
    newer.values().removeIf(List::isEmpty);
    return newer;
  }

  public Catalog catalog() {
    return catalog;
  }

  public SegmentFiles segments() {
    return folders.segments();
  }

  VisitFolders folders() {
    return folders;
  }

  /** The visits of the dates from one to another, inclusive. */
  public Dataset<Row> read(SparkSession spark, LocalDate from, LocalDate to) {
    return from.isAfter(to)
        ? read(spark, Set.of())
        : folders.read(
            spark,
            new TreeMap<>(catalog.days()).subMap(from.toString(), true, to.toString(), true));
  }

  Dataset<Row> read(SparkSession spark, Set<String> dates) {
    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    days.keySet().retainAll(dates);
    return folders.read(spark, days);
  }

  /** Deletes the visits before a date. Their files stay known, so that they are not read again. */
  public void prune(LocalDate keepFrom) {
    String first = keepFrom.toString();
    Map<Boolean, List<Catalog.Earlier>> expired =
        catalog.earlier().stream()
            .collect(
                Collectors.partitioningBy(old -> old.files().visits().tailMap(first).isEmpty()));
    Catalog pruned =
        new Catalog(
            catalog.segments().stream().map(segment -> segment.prunedTo(first)).toList(),
            new TreeMap<>(catalog.days().tailMap(first)),
            expired.getOrDefault(false, List.of()),
            catalog.nextNumber());
    if (!pruned.equals(catalog)) {
      replace(pruned, catalog.days().headMap(first).keySet());
    }
  }

  /** Commits a catalog, and deletes what it no longer lists. Only these dates may have any. */
  void replace(Catalog next, Set<String> dates) {
    Catalog before = catalog;
    commit(next);
    SortedMap<String, List<Integer>> old = new TreeMap<>();
    dates.forEach(date -> old.put(date, before.batches(date)));
    sweep(old);
    before.earlier().stream()
        .map(Catalog.Earlier::batch)
        .filter(batch -> next.earlier().stream().noneMatch(kept -> kept.batch() == batch))
        .forEach(batch -> folders.storage().delete(folders.earlier(batch)));
  }

  void commit(Catalog next) {
    writer.raiseFormat();
    writer.commit(folders.catalogFile(), Json.compact(next));
    catalog = next;
  }

  void verify() {
    writer.verify();
  }

  /** Deletes those of some batches that the catalog does not list, and then all drafts. */
  void sweep(SortedMap<String, List<Integer>> batches) {
    writer.verify();
    batches.forEach(
        (date, numbers) -> {
          if (catalog.batches(date).isEmpty()) {
            folders.storage().delete(folders.date(date));
          } else {
            numbers.stream()
                .filter(number -> !catalog.batches(date).contains(number))
                .forEach(number -> folders.storage().delete(folders.batch(date, number)));
          }
        });
    folders.segments().sweep(catalog);
    folders.removeDrafts();
  }
}
