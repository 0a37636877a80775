package io.linkcov.jobs.store.visits;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * {@code visits/_catalog.json}: which log files the store has taken in, and which folders hold
 * their visits. Replacing it commits a change. It has only a summary of each {@link Segment}, and
 * so grows by a few hundred bytes a night.
 *
 * @param days by service date
 * @param distinct by service date too
 * @param shrunken the changed files that gave far fewer visits
 * @param nextNumber no source or batch has this number or a later one
 */
public record Catalog(
    List<Segment> segments,
    SortedMap<String, Day> days,
    SortedMap<String, DistinctVisits> distinct,
    List<Shrunken> shrunken,
    int nextNumber) {
  static Catalog empty(int nextNumber) {
    return new Catalog(List.of(), new TreeMap<>(), new TreeMap<>(), List.of(), nextNumber);
  }

  /**
   * One date's folders.
   *
   * @param seal stands for the names, sizes and times of their files when their rows were last
   *     counted, or is empty
   */
  public record Day(List<Integer> batches, String seal) {}

  /**
   * A file's earlier version.
   *
   * @param batch the number of the change that replaced the file
   * @param source that of its earlier version
   * @param loss how much it lost, in words
   */
  public record Shrunken(int batch, int source, String loss) {}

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

  /** Those of some batches that it does not list, by date. */
  SortedMap<String, List<Integer>> unlisted(Map<String, List<Integer>> found) {
    SortedMap<String, List<Integer>> unlisted = new TreeMap<>(found);
    unlisted.replaceAll(
        (date, numbers) ->
            numbers.stream().filter(batch -> !batches(date).contains(batch)).toList());
    unlisted.values().removeIf(List::isEmpty);
    return unlisted;
  }

  /** Those of some dates, by date. */
  SortedMap<String, List<Integer>> batchesOn(Collection<String> dates) {
    SortedMap<String, List<Integer>> batches = new TreeMap<>();
    dates.forEach(date -> batches.put(date, batches(date)));
    return batches;
  }

  Catalog withDays(SortedMap<String, Day> others) {
    return new Catalog(segments, others, distinct, shrunken, nextNumber);
  }

  Catalog withDistinct(SortedMap<String, DistinctVisits> others) {
    return new Catalog(segments, days, others, shrunken, nextNumber);
  }

  Catalog numberingFrom(int least) {
    return new Catalog(segments, days, distinct, shrunken, Math.max(nextNumber, least));
  }
}
