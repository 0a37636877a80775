package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** Takes a file's visits out of use, or brings back those that were, at a user's word. */
public record EarlierVersions(VisitStore store, SparkSession spark, Terminal terminal) {
  /** Keeps aside the visits of a file, or of all files in a folder. */
  public void withdraw(Path path) {
    long visits = 0;
    for (Segment segment : store.catalog().segments()) {
      List<Source> sources =
          store.segments().sources(segment).stream()
              .filter(source -> source.under(path) && !source.storedVisits().isEmpty())
              .toList();
      if (!sources.isEmpty()) {
        int batch = store.catalog().nextNumber();
        new VisitChange(store, batch)
            .commit(
                store.read(spark, Set.of()),
                sources.stream().map(source -> new VisitChange.Listed(segment, source)).toList(),
                List::of,
                Segment.Reading.now(batch));
        visits += total(sources);
      }
    }
    if (visits == 0) {
      throw new UserError(
          "--withdraw-visits " + Storage.show(path) + ": the store has no visits from there.");
    }
    terminal.progress(
        "Withdrew %s of %s", Text.count(visits, "visit"), Text.printable(Storage.show(path)));
  }

  /**
   * Puts all earlier versions of a file, or of the files in a folder, beside the present ones. Rows
   * that two versions share count once, as those of any two files do.
   */
  public void restore(Path path) {
    long visits = 0;
    for (Catalog.Earlier old : store.catalog().earlier()) {
      List<CatalogEntry> chosen = new ArrayList<>();
      List<CatalogEntry> left = new ArrayList<>();
      for (CatalogEntry entry : store.segments().entries(old.files())) {
        if (entry.source().under(path)) {
          chosen.add(entry.with(entry.source().detach()));
        } else {
          left.add(entry);
        }
      }
      if (!chosen.isEmpty()) {
        List<Source> sources = chosen.stream().map(CatalogEntry::source).toList();
        VisitChange change = new VisitChange(store, store.catalog().nextNumber());
        change.replaceEarlier(old, store.segments().write(left, old.files().reading()));
        change.commit(
            store.folders().readEarlier(spark, old.batch()).filter(VisitChange.among(sources)),
            List.of(),
            () -> chosen,
            old.files().reading());
        visits += total(sources);
      }
    }
    if (visits == 0) {
      throw new UserError(
          "--restore-visits "
              + Storage.show(path)
              + ": the store keeps no earlier visits from there.");
    }
    terminal.progress(
        "Restored %s of %s", Text.count(visits, "visit"), Text.printable(Storage.show(path)));
  }

  private static long total(List<Source> sources) {
    return sources.stream().mapToLong(source -> Source.total(source.storedVisits())).sum();
  }
}
