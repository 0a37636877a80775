package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.Requests;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.numeric.RandomStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;

/**
 * Compares the visits that a catalog lists with those that the files hold, date by date. It reads
 * only the files' footers, and only where a date's files have changed since they were last counted.
 */
record VisitCheck(VisitFolders folders, Catalog catalog) {
  static final String HOW_TO_RECOVER =
      " Restore the folder from a backup. Or run again with --recover-visits, which keeps all that"
          + " is still stored, reads the logs again and gives up the lost visits of those that are"
          + " gone.";

  /** One date's visits, by the catalog and by the files, and those files' seal. */
  record Count(String date, long listed, long found, String seal) {
    boolean differs() {
      return listed != found;
    }
  }

  /** Of all dates in the catalog. */
  List<Count> counts() {
    SortedSet<String> dates = new TreeSet<>(catalog.storedVisits().keySet());
    dates.addAll(catalog.days().keySet());
    return counts(dates);
  }

  List<Count> counts(Collection<String> dates) {
    Map<String, Long> listed = catalog.storedVisits();
    return Requests.forEach(dates, date -> count(date, listed.getOrDefault(date, 0L)));
  }

  private Count count(String date, long listed) {
    List<FileStatus> files =
        catalog.batches(date).stream()
            .flatMap(batch -> folders.storage().list(folders.batch(date, batch)).stream())
            // Spark's readers skip these names too.
            .filter(file -> !file.getPath().getName().matches("[._].*"))
            .toList();
    long hash = listed;
    for (FileStatus file : files) {
      hash =
          RandomStream.child(
              hash,
              file.getPath().getName() + " " + file.getLen() + " " + file.getModificationTime());
    }
    String seal = Long.toHexString(hash);
    Catalog.Day day = catalog.days().get(date);
    boolean unchanged = day != null && day.seal().equals(seal);
    return new Count(
        date, listed, unchanged ? listed : files.stream().mapToLong(this::rowsIn).sum(), seal);
  }

  /** The catalog with the seals of counts that agree. */
  Catalog sealed(List<Count> counts) {
    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    counts.forEach(
        count ->
            days.computeIfPresent(
                count.date, (date, day) -> new Catalog.Day(day.batches(), count.seal)));
    return catalog.withDays(days);
  }

  /** What differs and which logs it came from, or nothing where all is there. */
  Optional<String> describe(List<Count> counts) {
    List<Count> differences = counts.stream().filter(Count::differs).toList();
    if (differences.isEmpty()) {
      return Optional.empty();
    }
    List<String> dates = differences.stream().map(Count::date).toList();
    List<String> logs =
        catalog.segments().stream()
            .filter(segment -> !Collections.disjoint(segment.visits().keySet(), dates))
            .flatMap(segment -> folders.segments().sources(segment).stream())
            .filter(source -> !Collections.disjoint(source.storedVisits().keySet(), dates))
            .map(source -> source.file().name())
            .toList();
    return Optional.of(
        Text.format(
            "%s holds %s for %s, and its catalog lists %,d. They were read from %s.",
            Storage.show(folders.root()),
            Text.count(differences.stream().mapToLong(Count::found).sum(), "visit"),
            Text.some(dates, 5),
            differences.stream().mapToLong(Count::listed).sum(),
            Text.some(logs, 5)));
  }

  private long rowsIn(FileStatus file) {
    try (ParquetFileReader parquet =
        ParquetFileReader.open(
            HadoopInputFile.fromStatus(file, folders.storage().configuration()))) {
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
