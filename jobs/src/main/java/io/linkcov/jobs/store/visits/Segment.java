package io.linkcov.jobs.store.visits;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;

/**
 * The summary of some log files that were read together, from which a night tells whether it needs
 * their entries at all.
 *
 * @param id names its files, which are written once
 * @param firstPath the least of its files' paths, and {@code lastPath} the greatest
 * @param lastSource the highest number among them
 * @param visits those that are stored, by date
 * @param serviceVisits the same, for the dates on which its files surely have trips
 * @param barren whether its files gave no visit at all. Those have segments of their own
 * @param prunedBefore its visits before this date are gone, whatever its entries say
 */
public record Segment(
    String id,
    Reading reading,
    String firstPath,
    String lastPath,
    int lastSource,
    long rows,
    SortedMap<String, Long> visits,
    SortedMap<String, Long> serviceVisits,
    boolean barren,
    String prunedBefore) {

  /** The driver holds the entries of one segment at a time: 37 MB for a large city's snapshots. */
  public static final int MOST_FILES = 4096;

  /**
   * When files were read.
   *
   * @param night a number that rises from one command to the next
   * @param date the latest that it then was anywhere on Earth
   */
  public record Reading(int night, String date) {
    public static Reading now(int night) {
      return new Reading(night, LocalDate.now(ZoneOffset.ofHours(14)).toString());
    }
  }

  static Segment of(List<Source> sources, Reading reading) {
    SortedMap<String, Long> visits = new TreeMap<>();
    SortedMap<String, Long> serviceVisits = new TreeMap<>();
    for (Source source : sources) {
      source
          .storedVisits()
          .forEach(
              (date, count) -> {
                visits.merge(date, count, Long::sum);
                if (source.serviceDates().contains(date)) {
                  serviceVisits.merge(date, count, Long::sum);
                }
              });
    }
    List<String> paths = sources.stream().map(source -> source.file().path()).toList();
    return new Segment(
        UUID.randomUUID().toString(),
        reading,
        Collections.min(paths),
        Collections.max(paths),
        sources.stream().mapToInt(Source::number).max().orElseThrow(),
        sources.stream().mapToLong(Source::rows).sum(),
        visits,
        serviceVisits,
        sources.get(0).visits().isEmpty(),
        "");
  }

  /** False only where none of these paths is among its files. */
  public boolean mayHold(NavigableSet<String> paths) {
    String next = paths.ceiling(firstPath);
    return next != null && next.compareTo(lastPath) <= 0;
  }

  Segment prunedTo(String date) {
    return visits.headMap(date).isEmpty()
        ? this
        : new Segment(
            id,
            reading,
            firstPath,
            lastPath,
            lastSource,
            rows,
            new TreeMap<>(visits.tailMap(date)),
            new TreeMap<>(serviceVisits.tailMap(date)),
            barren,
            date);
  }
}
