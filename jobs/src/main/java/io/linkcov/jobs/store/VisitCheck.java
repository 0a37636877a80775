package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/**
 * Compares the visits that a catalog lists with those that the files hold, date by date. It reads
 * only the files' footers.
 */
record VisitCheck(Storage storage, Path folder, Catalog catalog) {
  /** One date's visits, by the catalog and by the files. */
  record Count(String date, long listed, long found) {}

  /** The dates, of all in the catalog, whose two counts differ. */
  List<Count> differences() {
    SortedSet<String> dates = new TreeSet<>(catalog.storedVisits().keySet());
    dates.addAll(catalog.batches().keySet());
    return differences(dates);
  }

  List<Count> differences(Collection<String> dates) {
    var listed = catalog.storedVisits();
    return Requests.forEach(
            dates, date -> new Count(date, listed.getOrDefault(date, 0L), rowsOn(date)))
        .stream()
        .filter(count -> count.listed != count.found)
        .toList();
  }

  /** What differs and which logs it came from, or nothing where all is there. */
  Optional<String> describe(List<Count> differences) {
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    List<String> dates = differences.stream().map(Count::date).toList();
    List<String> logs =
        catalog.sources().stream()
            .filter(source -> dates.stream().anyMatch(source.storedVisits()::containsKey))
            .map(source -> source.file().name())
            .toList();
    return Optional.of(
        Text.format(
            "%s holds %s for %s, and its catalog lists %,d. They were read from %s.",
            Storage.show(folder),
            Text.count(differences.stream().mapToLong(Count::found).sum(), "visit"),
            Text.some(dates, 5),
            differences.stream().mapToLong(Count::listed).sum(),
            Text.some(logs, 5)));
  }

  private long rowsOn(String date) {
    return catalog.batches().getOrDefault(date, List.of()).stream()
        .flatMap(batch -> storage.list(VisitStore.batchFolder(folder, date, batch)).stream())
        // Spark's readers skip these names too.
        .filter(file -> !file.getPath().getName().matches("[._].*"))
        .mapToLong(this::rowsIn)
        .sum();
  }

  private long rowsIn(FileStatus file) {
    try (ParquetFileReader parquet =
        ParquetFileReader.open(HadoopInputFile.fromStatus(file, storage.configuration()))) {
      return parquet.getRecordCount();
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + Storage.show(file.getPath()), e);
    } catch (RuntimeException e) {
      throw new UserError(
          Storage.show(file.getPath())
              + " is not a whole Parquet file. Restore it from a backup, or delete it and run"
              + " again with --recover-visits.",
          e);
    }
  }
}
