package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.StoreWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A store's visits. The catalog says which folders count, so a change that is cut off leaves only
 * folders that nothing reads. Whatever it does not list is moved to {@link EarlierVisits}.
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
    return new VisitFolders(writer.store().storage(), writer.store().visits());
  }

  /** Migrates an older store. Refuses one that has lost visits, and changes none of the rest. */
  public static VisitStore open(
      StoreWriter writer, Supplier<SparkSession> spark, Terminal terminal) {
    VisitFolders folders = foldersOf(writer);
    Optional<CatalogFile.Read> saved = new CatalogFile(folders, spark).read(terminal);
    Catalog listed = saved.map(CatalogFile.Read::catalog).orElse(Catalog.empty(1));
    SortedMap<String, List<Integer>> found = folders.found();
    IntPredicate begun = new Drafts(writer.store()).begun();
    SortedMap<String, List<Integer>> unknown = listed.unlisted(found);
    unknown.replaceAll(
        (date, batches) -> batches.stream().filter(batch -> !begun.test(batch)).toList());
    unknown.values().removeIf(List::isEmpty);
    if (listed.nextNumber() < Math.max(numbersUsedByRuns(writer), VisitFolders.numberAfter(unknown))
        || (listed.segments().isEmpty() && !unknown.isEmpty())
        || !folders.segments().missing(listed.segments()).isEmpty()) {
      throw new UserError(
          Storage.show(folders.root())
              + " has lost log files that the store knew: its catalog is missing, in whole or in"
              + " part, or is an older one."
              + VisitCheck.HOW_TO_RECOVER);
    }
    VisitCheck check = new VisitCheck(folders, listed);
    List<VisitCheck.Count> counts = check.counts();
    Optional<String> difference = check.describe(counts);
    if (difference.isPresent()) {
      throw new UserError(difference.get() + VisitCheck.HOW_TO_RECOVER);
    }
    EarlierVisits earlier = new EarlierVisits(writer.store());
    // A number stands for one file for good, also where its change was cut off.
    int free =
        Math.max(VisitFolders.numberAfter(found), saved.isEmpty() ? earlier.numberAfter() : 0);
    VisitStore store =
        new VisitStore(
            writer,
            DistinctVisits.completed(check.sealed(counts), folders, spark).numberingFrom(free));
    if (!saved.equals(Optional.of(new CatalogFile.Read(store.catalog, false)))) {
      store.commit(store.catalog);
    }
    VisitFolders aside = earlier.next();
    if (earlier.migrate(aside)) {
      terminal.warn(
          "The store's earlier visits are now in "
              + Storage.show(aside.root())
              + ", and stay for as long as retain-removed says, counted from now.");
    }
    store.moveAside(found, aside);
    if (!unknown.isEmpty()) {
      terminal.warn(
          Text.format(
              "The catalog does not list some folders of %s, so they were moved aside. To use their"
                  + " visits, give --restore-visits %s",
              Text.some(unknown.keySet(), 5), Storage.show(aside.root())));
    }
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

  public Catalog catalog() {
    return catalog;
  }

  public SegmentFiles segments() {
    return folders.segments();
  }

  VisitFolders folders() {
    return folders;
  }

  StoreWriter writer() {
    return writer;
  }

  Dataset<Row> read(SparkSession spark, Set<String> dates) {
    return folders.read(spark, catalog.batchesOn(dates));
  }

  /**
   * Moves aside the visits before a date. Their files stay known, so that they are not read again.
   */
  public void prune(LocalDate keepFrom) {
    String first = keepFrom.toString();
    List<Segment> affected =
        catalog.segments().stream()
            .filter(segment -> !segment.visits().headMap(first).isEmpty())
            .toList();
    if (!affected.isEmpty()) {
      VisitFolders aside =
          replace(
              new Catalog(
                  catalog.segments().stream().map(segment -> segment.prunedTo(first)).toList(),
                  new TreeMap<>(catalog.days().tailMap(first)),
                  new TreeMap<>(catalog.distinct().tailMap(first)),
                  catalog.shrunken(),
                  catalog.nextNumber()));
      segments().copy(affected, aside.segments());
    }
  }

  /** Moves aside all visits, and forgets their files. */
  public void clear() {
    replace(Catalog.empty(catalog.nextNumber()));
  }

  /** Commits a catalog, and returns the folder with whatever it no longer lists. */
  VisitFolders replace(Catalog next) {
    SortedMap<String, List<Integer>> before = catalog.batchesOn(catalog.days().keySet());
    commit(next);
    VisitFolders aside = new EarlierVisits(writer.store()).next();
    moveAside(before, aside);
    return aside;
  }

  void commit(Catalog next) {
    writer.raiseFormat();
    writer.commit(folders.catalogFile(), Json.compact(next));
    catalog = next;
  }

  /** Moves those of some batches that the catalog does not list, and then what else it does not. */
  private void moveAside(SortedMap<String, List<Integer>> batches, VisitFolders aside) {
    writer.verify();
    Storage storage = folders.storage();
    catalog
        .unlisted(batches)
        .forEach(
            (date, numbers) -> {
              if (catalog.batches(date).isEmpty() && !storage.exists(aside.date(date))) {
                storage.move(folders.date(date), aside.date(date));
              } else {
                numbers.forEach(
                    batch -> storage.move(folders.batch(date, batch), aside.batch(date, batch)));
              }
            });
    segments().moveUnlisted(catalog, aside.segments());
    new Drafts(writer.store())
        .strewn()
        .forEach(
            name -> storage.move(new Path(folders.root(), name), new Path(aside.root(), name)));
    writer.discardDrafts();
  }

  /** As they are now. */
  public StoredVisits stored() {
    return new StoredVisits(folders, segments(), catalog);
  }
}
