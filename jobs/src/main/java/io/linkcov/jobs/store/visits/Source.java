package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.platform.storage.Storage;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;

/**
 * One version of one log file. Dates are ISO text, which sorts as they do.
 *
 * @param settings the fingerprint of the settings that it was read with
 * @param visits the rows that it gave, by date
 * @param serviceDates the dates on which it surely has trips
 * @param positions how many of its visits are GPS positions
 * @param prunedBefore its visits before this date are gone, or empty where none are
 * @param detached whether it no longer stands for the file of its path, so that nothing replaces it
 */
public record Source(
    int number,
    LogFile file,
    String settings,
    long rows,
    SortedMap<String, Long> visits,
    List<String> serviceDates,
    boolean listsTrips,
    long positions,
    String prunedBefore,
    boolean detached) {

  /** With its number, this names a file whose path is lost. */
  public static final String UNNAMED = "recovered-log-";

  /** Its file's, and told from that of the file's present version. */
  public String name() {
    return detached && !file.path().startsWith(UNNAMED)
        ? file.name() + " (earlier version " + number + ")"
        : file.name();
  }

  /** Its visits by date, without those that were pruned. */
  public SortedMap<String, Long> storedVisits() {
    return visits.tailMap(prunedBefore);
  }

  /** Whether it is this file, or lies in this folder. */
  boolean under(Path path) {
    return file.path().equals(path.toString())
        || name().equals(Storage.show(path))
        || file.path().startsWith(path + "/");
  }

  /**
   * With just these visits. Unless those are all, it gets settings that no run has, to be read
   * again.
   */
  Source leftWith(SortedMap<String, Long> left) {
    long lost = total(visits) - total(left);
    List<String> dates = serviceDates.stream().filter(left.keySet()::contains).toList();
    return new Source(
        number,
        file,
        left.equals(visits) ? settings : "",
        rows - lost,
        left,
        dates,
        listsTrips,
        positions,
        "",
        detached);
  }

  Source withPositions(long count, String readWith) {
    return new Source(
        number,
        file,
        readWith,
        rows,
        visits,
        serviceDates,
        listsTrips,
        count,
        prunedBefore,
        detached);
  }

  Source prunedTo(String date) {
    boolean loses = !visits.headMap(date).isEmpty() && date.compareTo(prunedBefore) > 0;
    return loses
        ? new Source(
            number,
            file,
            settings,
            rows,
            visits,
            serviceDates,
            listsTrips,
            positions,
            date,
            detached)
        : this;
  }

  Source detach() {
    return new Source(
        number,
        file,
        settings,
        rows,
        visits,
        serviceDates,
        listsTrips,
        positions,
        prunedBefore,
        true);
  }

  public static long total(Map<String, Long> byDate) {
    return byDate.values().stream().mapToLong(count -> count).sum();
  }

  static Map<String, Long> between(SortedMap<String, Long> byDate, LocalDate from, LocalDate to) {
    return from.isAfter(to)
        ? Map.of()
        : new TreeMap<>(byDate).subMap(from.toString(), true, to.toString(), true);
  }
}
