package io.linkcov.jobs.store.visits;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * {@code visits/_catalog.json}: which log files the store has taken in, and which folders hold
 * their visits. Replacing it commits a change. It has only a summary of each {@link Segment}, and
 * so grows by a few hundred bytes a night.
 *
 * @param days by service date
 * @param earlier the versions of files that were replaced by smaller ones, or withdrawn
 * @param nextNumber no source or batch has this number or a later one
 */
public record Catalog(
    List<Segment> segments, SortedMap<String, Day> days, List<Earlier> earlier, int nextNumber) {
  static final Catalog EMPTY = new Catalog(List.of(), new TreeMap<>(), List.of(), 1);

  /**
   * One date's folders.
   *
   * @param seal stands for the names, sizes and times of their files when their rows were last
   *     counted, or is empty
   */
  public record Day(List<Integer> batches, String seal) {}

  /**
   * Files whose visits no run uses, and which can be had back.
   *
   * @param batch the number of the change that took them out, which names their folder
   * @param alarm what to tell of that, or empty where little was lost
   */
  public record Earlier(int batch, Segment files, String alarm) {}

  /** How many visits the files should hold, by date. */
  SortedMap<String, Long> storedVisits() {
    SortedMap<String, Long> all = new TreeMap<>();
    segments.forEach(
        segment -> segment.visits().forEach((date, count) -> all.merge(date, count, Long::sum)));
    return all;
  }

  List<Integer> batches(String date) {
    Day day = days.get(date);
    return day == null ? List.of() : day.batches;
  }

  Stream<Segment> allSegments() {
    return Stream.concat(segments.stream(), earlier.stream().map(Earlier::files));
  }

  Catalog with(SortedMap<String, Day> otherDays) {
    return new Catalog(segments, otherDays, earlier, nextNumber);
  }
}
