package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.terminal.Terminal;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.jobs.store.StoreWriter;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.spark.sql.SparkSession;

/**
 * Makes the catalog list just the visits that are still stored, and takes none out of use.
 *
 * @param inputPaths the log files that this run can read
 */
public record VisitRecovery(SparkSession spark, Set<String> inputPaths, Terminal terminal) {
  public void recover(StoreWriter writer) {
    VisitFolders folders = VisitStore.foldersOf(writer);
    Catalog readable = readableCatalog(folders);
    Catalog catalog =
        readable.numberingFrom(
            Math.max(
                VisitStore.numbersUsedByRuns(writer),
                new EarlierVisits(writer.store()).numberAfter()));
    SortedMap<String, List<Integer>> found = folders.found();
    Set<String> dates = new TreeSet<>(catalog.unlisted(found).keySet());
    if (!dates.isEmpty() || catalog.nextNumber() > readable.nextNumber()) {
      terminal.warn(
          "The store has lost its record of some log files. Their visits that are still stored stay"
              + " in use, and those in the input are read again where need be.");
    }
    new VisitCheck(folders, catalog)
        .counts().stream()
            .filter(VisitCheck.Count::differs)
            .forEach(count -> dates.add(count.date()));
    catalog.days().keySet().stream()
        .filter(date -> !found.getOrDefault(date, List.of()).containsAll(catalog.batches(date)))
        .forEach(dates::add);
    // On those dates every folder counts, since an unlisted one may be all that is left.
    SortedMap<String, List<Integer>> adopted = new TreeMap<>();
    dates.forEach(date -> adopted.put(date, found.getOrDefault(date, List.of())));
    VisitStore store = new VisitStore(writer, catalog);
    store.commit(new Relisting(store, spark).of(adopted, this::tellOfLoss));
    new Restoration(VisitStore.open(writer, () -> spark, terminal), spark, terminal).offer();
  }

  /** As much of it as can be read. */
  private Catalog readableCatalog(VisitFolders folders) {
    Catalog saved;
    try {
      saved =
          new CatalogFile(folders, () -> spark)
              .read(terminal)
              .map(CatalogFile.Read::catalog)
              .orElse(Catalog.empty(1));
    } catch (UserError damaged) {
      return Catalog.empty(1);
    }
    return new Catalog(
        saved.segments().stream().filter(segment -> readable(folders, segment)).toList(),
        saved.days(),
        saved.distinct(),
        saved.shrunken(),
        saved.nextNumber());
  }

  private static boolean readable(VisitFolders folders, Segment segment) {
    try {
      return !folders.segments().entries(segment).isEmpty();
    } catch (UserError damaged) {
      return false;
    }
  }

  private void tellOfLoss(Source before, Source now) {
    if (inputPaths.contains(before.file().path())) {
      terminal.progress("Recovering the visits of %s", Text.printable(before.file().name()));
    } else {
      terminal.warn(
          Text.format(
              "%s is not in the input, so the store keeps %,d of its %s. Put it back to have all.",
              before.file().name(), now.rows(), Text.count(before.rows(), "row")));
    }
  }
}
