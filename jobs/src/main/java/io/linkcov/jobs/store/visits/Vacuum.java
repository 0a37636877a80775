package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.store.StoreWriter;
import io.linkcov.jobs.store.VisitRows;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/**
 * The only code that deletes visits, and only from {@link EarlierVisits}. All else moves them
 * there, so that its mistakes can be undone.
 */
public final class Vacuum {
  private Vacuum() {}

  /** Deletes the visits that left the store longer ago than {@code retain-removed}. */
  public static void expired(StoreWriter writer, Duration retainRemoved, Terminal terminal) {
    for (VisitFolders folder : new EarlierVisits(writer.store()).all()) {
      if (Duration.between(EarlierVisits.removed(folder), Instant.now()).compareTo(retainRemoved)
          >= 0) {
        writer.verify();
        terminal.progress("Deleting %s, which is past retain-removed", Storage.show(folder.root()));
        folder.storage().delete(folder.root());
      }
    }
  }

  /**
   * Drops the dates of one folder that are mere copies: the store has each of their rows in use, as
   * read back from its files. Says whether any visits stay.
   */
  static boolean copies(VisitStore store, VisitFolders folder, SparkSession spark) {
    if (!new EarlierVisits(store.writer().store()).all().contains(folder)) {
      return false;
    }
    SortedMap<String, List<Integer>> batches = folder.found();
    Set<String> needed =
        folder
            .read(spark, batches)
            .select(VisitRows.content())
            .except(store.read(spark, batches.keySet()).select(VisitRows.content()))
            .select("service_date")
            .distinct()
            .collectAsList()
            .stream()
            .map(row -> row.getLocalDate(0).toString())
            .collect(Collectors.toSet());
    store.writer().verify();
    batches.keySet().stream()
        .filter(date -> !needed.contains(date))
        .forEach(date -> folder.storage().delete(folder.date(date)));
    if (needed.isEmpty()) {
      folder.storage().delete(folder.root());
    }
    return !needed.isEmpty();
  }
}
