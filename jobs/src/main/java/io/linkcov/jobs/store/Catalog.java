package io.linkcov.jobs.store;

import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.records.notice.Notice;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * {@code visits/_catalog.json}: which log files the store has taken in, and which folders hold
 * their visits. Replacing it commits a change. Dates are ISO text, which sorts as they do.
 *
 * @param batches for each service date, the numbers of its live folders
 * @param nextNumber no source or batch has this number or a later one
 */
public record Catalog(
    List<Source> sources, SortedMap<String, List<Integer>> batches, int nextNumber) {
  static final Catalog EMPTY = new Catalog(List.of(), new TreeMap<>(), 1);

  /**
   * One version of one log file.
   *
   * @param settings the fingerprint of the settings that it was read with
   * @param visits the rows that it gave, by date
   * @param serviceDates the dates on which it surely has trips
   * @param positions how many of its visits are GPS positions
   * @param prunedBefore its visits before this date are gone, or empty where none are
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
      List<Notice> notices,
      String prunedBefore) {

    /** Its visits on the dates from one to another, inclusive. */
    public long visitsBetween(LocalDate from, LocalDate to) {
      return visits.entrySet().stream()
          .filter(entry -> entry.getKey().compareTo(prunedBefore) >= 0)
          .filter(
              entry ->
                  !LocalDate.parse(entry.getKey()).isBefore(from)
                      && !LocalDate.parse(entry.getKey()).isAfter(to))
          .mapToLong(Map.Entry::getValue)
          .sum();
    }

    /** Its visits by date, without those that were pruned. */
    Map<String, Long> storedVisits() {
      return visits.tailMap(prunedBefore);
    }

    /** With only these visits, and with settings that no run has, so that it is read again. */
    Source leftWith(SortedMap<String, Long> left) {
      long lost = total(visits) - total(left);
      List<String> dates = serviceDates.stream().filter(left.keySet()::contains).toList();
      return new Source(
          number, file, "", rows - lost, left, dates, listsTrips, positions, notices, prunedBefore);
    }

    private static long total(Map<String, Long> byDate) {
      return byDate.values().stream().mapToLong(count -> count).sum();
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
              notices,
              date)
          : this;
    }
  }

  /**
   * A date with under this share of the busiest one's rows, days after the rest, is a wrong clock.
   */
  private static final double STRAY_SHARE = 0.01;

  private static final int STRAY_DAYS = 3;

  /** How many visits the files should hold, by date. */
  SortedMap<String, Long> storedVisits() {
    SortedMap<String, Long> all = new TreeMap<>();
    for (Source source : sources) {
      source.storedVisits().forEach((date, count) -> all.merge(date, count, Long::sum));
    }
    return all;
  }

  /** The newest service date, where a window ends. */
  public Optional<LocalDate> newestDate() {
    NavigableMap<LocalDate, Long> rows = new TreeMap<>();
    for (Source source : sources) {
      source.serviceDates.forEach(
          date ->
              rows.merge(LocalDate.parse(date), source.visits.getOrDefault(date, 0L), Long::sum));
    }
    if (rows.isEmpty()) {
      return batches.isEmpty() ? Optional.empty() : Optional.of(LocalDate.parse(batches.lastKey()));
    }
    long busiest = Collections.max(rows.values());
    LocalDate newest = rows.firstKey();
    for (Map.Entry<LocalDate, Long> date : rows.entrySet()) {
      if (date.getValue() >= STRAY_SHARE * busiest
          || !date.getKey().isAfter(newest.plusDays(STRAY_DAYS))) {
        newest = date.getKey();
      }
    }
    return Optional.of(newest);
  }
}
