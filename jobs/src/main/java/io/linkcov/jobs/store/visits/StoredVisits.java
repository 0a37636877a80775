package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.Store;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The visits that one version of a store's catalog lists. It reads, and changes nothing. */
public final class StoredVisits {
  private final VisitFolders folders;
  private final SegmentFiles segments;
  private final Catalog catalog;

  StoredVisits(VisitFolders folders, SegmentFiles segments, Catalog catalog) {
    this.folders = folders;
    this.segments = segments;
    this.catalog = catalog;
  }

  /**
   * For a reader without the lock, beside which a night may be running.
   *
   * @param scratch an empty folder, in which a catalog of format 1 is converted
   */
  public static StoredVisits of(Store store, Path scratch, Supplier<SparkSession> spark) {
    VisitFolders folders = new VisitFolders(store.storage(), store.visits());
    SegmentFiles converted = new SegmentFiles(store.storage(), scratch);
    Catalog catalog =
        new CatalogFile(folders, converted, spark)
            .read(Terminal.silent())
            .map(CatalogFile.Read::catalog)
            .orElse(Catalog.empty(1));
    return new StoredVisits(
        folders, store.storage().exists(scratch) ? converted : folders.segments(), catalog);
  }

  public Catalog catalog() {
    return catalog;
  }

  public SegmentFiles segments() {
    return segments;
  }

  public NavigableSet<LocalDate> dates() {
    return catalog.days().keySet().stream()
        .map(LocalDate::parse)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public Dataset<Row> read(SparkSession spark, Set<LocalDate> dates) {
    return folders.read(spark, catalog.batchesOn(names(dates)));
  }

  /** Refuses dates whose files do not hold what the catalog lists. */
  public void check(Set<LocalDate> dates) {
    VisitCheck check = new VisitCheck(folders, catalog);
    check
        .describe(check.counts(names(dates)))
        .ifPresent(
            difference -> {
              throw new UserError(
                  difference
                      + " Restore the folder from a backup, or give --recover-visits to linkcov"
                      + " run.");
            });
  }

  private static List<String> names(Set<LocalDate> dates) {
    return dates.stream().map(LocalDate::toString).toList();
  }
}
