package io.linkcov.jobs.store.visits;

import io.linkcov.jobs.platform.storage.LogFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * Makes a catalog list just what some folders hold, under the names of their log files wherever the
 * store still has those. A file that is not whole counts as changed, and is read again from the
 * input.
 */
record Relisting(VisitStore store, SparkSession spark) {
  /**
   * Takes all batches of the dates to list anew, and tells of each listed source that has lost
   * visits: as it was, and as it is.
   */
  Catalog of(SortedMap<String, List<Integer>> adopted, BiConsumer<Source, Source> losses) {
    Catalog catalog = store.catalog();
    SegmentFiles files = store.segments();
    Map<Integer, List<StoredPart>> parts =
        new TreeMap<>(StoredPart.bySource(store.folders().read(spark, adopted)));
    Set<Integer> present = Set.copyOf(parts.keySet());
    Set<String> standing = new HashSet<>();
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : catalog.segments()) {
      List<Source> listed = files.sources(segment);
      listed.stream()
          .filter(source -> !source.detached())
          .forEach(source -> standing.add(source.file().path()));
      if (Collections.disjoint(segment.visits().keySet(), adopted.keySet())
          && listed.stream().noneMatch(source -> present.contains(source.number()))) {
        segments.add(segment);
        continue;
      }
      List<CatalogEntry> entries = new ArrayList<>();
      for (CatalogEntry entry : files.entries(segment)) {
        Source old = entry.source();
        SortedMap<String, Long> visits = new TreeMap<>(old.storedVisits());
        visits.keySet().removeAll(adopted.keySet());
        visits.putAll(byDate(Objects.requireNonNullElse(parts.remove(old.number()), List.of())));
        entries.add(visits.equals(old.storedVisits()) ? entry : entry.with(old.leftWith(visits)));
        if (old.storedVisits().entrySet().stream()
            .anyMatch(date -> visits.getOrDefault(date.getKey(), 0L) < date.getValue())) {
          losses.accept(old, old.leftWith(visits));
        }
      }
      segments.addAll(files.write(entries, segment.reading()));
    }
    // Of a file's versions, the newest stands for it, unless the catalog has one that does.
    List<CatalogEntry> unlisted = new ArrayList<>();
    for (CatalogEntry entry : named(parts).descendingMap().values()) {
      unlisted.add(
          standing.add(entry.source().file().path()) ? entry : entry.with(entry.source().detach()));
    }
    segments.addAll(files.write(unlisted, Segment.Reading.now(0)));

    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    adopted.forEach((date, batches) -> days.put(date, new Catalog.Day(batches, "")));
    days.values().removeIf(day -> day.batches().isEmpty());
    SortedMap<String, DistinctVisits> distinct = new TreeMap<>(catalog.distinct());
    distinct.keySet().removeAll(adopted.keySet());
    List<Catalog.Shrunken> shrunken =
        catalog.shrunken().stream().filter(file -> !present.contains(file.source())).toList();
    return DistinctVisits.completed(
            new Catalog(segments, days, distinct, shrunken, catalog.nextNumber()),
            store.folders(),
            () -> spark)
        .numberingFrom(VisitFolders.numberAfter(adopted));
  }

  /** By source, an entry that has just these visits. */
  NavigableMap<Integer, CatalogEntry> named(Map<Integer, List<StoredPart>> parts) {
    NavigableMap<Integer, CatalogEntry> entries = new TreeMap<>();
    if (parts.isEmpty()) {
      return entries;
    }
    Stream.concat(
            Stream.of(store.folders()), new EarlierVisits(store.writer().store()).all().stream())
        .flatMap(folder -> folder.segments().search(parts.keySet()).stream())
        .sorted(Comparator.comparingLong(entry -> Source.total(entry.source().visits())))
        .forEach(entry -> entries.put(entry.source().number(), entry));
    parts.forEach(
        (number, stored) -> {
          CatalogEntry entry = entries.computeIfAbsent(number, any -> unnamed(stored));
          entries.put(number, entry.with(entry.source().leftWith(byDate(stored))));
        });
    return entries;
  }

  private static SortedMap<String, Long> byDate(List<StoredPart> parts) {
    SortedMap<String, Long> visits = new TreeMap<>();
    parts.forEach(part -> visits.put(part.date(), part.rows()));
    return visits;
  }

  /** The entry of a file of which only its visits are left. */
  private static CatalogEntry unnamed(List<StoredPart> parts) {
    int number = parts.get(0).source();
    return new CatalogEntry(
        new Source(
            number,
            new LogFile(Source.UNNAMED + number, 0, 0),
            "",
            Source.total(byDate(parts)),
            byDate(parts),
            parts.stream()
                .filter(part -> part.rows() > part.listings())
                .map(StoredPart::date)
                .toList(),
            parts.stream().anyMatch(part -> part.listings() > 0),
            parts.stream().mapToLong(StoredPart::positions).sum(),
            "",
            true),
        List.of());
  }
}
