package io.linkcov.jobs.store.visits;

import static org.apache.spark.sql.functions.col;

import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Adds visits to a store and takes others out, all at once or not at all. */
public final class VisitChange {
  /**
   * A version of a file has far fewer visits where one of its main dates keeps under this share.
   */
  private static final double FAR_FEWER = 0.75;

  /** A file's main dates have at least this share of its busiest one's visits. */
  private static final double MAIN_DATE = 0.1;

  /** A source in the catalog, and the segment that lists it. */
  public record Listed(Segment segment, Source source) {}

  private final VisitStore store;
  private final VisitFolders folders;
  private final Catalog catalog;
  private final int batch;

  /** Takes a number that the catalog has not given out, and above those of any new sources. */
  public VisitChange(VisitStore store, int batch) {
    this.store = store;
    this.batch = batch;
    folders = store.folders();
    catalog = store.catalog();
  }

  /**
   * Takes the new sources as a question, which is asked once their visits are written and may
   * refuse. Returns the folder that keeps the visits which left, if any did.
   */
  public Optional<Path> commit(
      Dataset<Row> visits,
      List<Listed> removed,
      Supplier<List<CatalogEntry>> added,
      Segment.Reading reading) {
    SparkSession spark = visits.sparkSession();
    List<Source> gone = removed.stream().map(Listed::source).toList();
    Set<String> rewritten = new TreeSet<>();
    gone.forEach(old -> rewritten.addAll(old.storedVisits().keySet()));
    Path draft =
        new Drafts(store.writer().store())
            .write(
                gone.isEmpty()
                    ? visits
                    : visits.union(store.read(spark, rewritten).filter(functions.not(among(gone)))),
                batch);
    List<CatalogEntry> entries;
    try {
      entries = added.get();
    } catch (UserError e) {
      store.writer().discardDrafts();
      throw e;
    }

    store.writer().verify();
    SortedMap<String, Catalog.Day> days = new TreeMap<>(catalog.days());
    days.keySet().removeAll(rewritten);
    Set<String> changed = new TreeSet<>(rewritten);
    for (String date : folders.take(draft, batch)) {
      List<Integer> batches =
          new ArrayList<>(rewritten.contains(date) ? List.of() : catalog.batches(date));
      batches.add(batch);
      days.put(date, new Catalog.Day(batches, ""));
      changed.add(date);
    }
    entries.forEach(entry -> changed.addAll(entry.source().storedVisits().keySet()));
    List<Segment> segments = segmentsWithout(removed);
    segments.addAll(folders.segments().write(entries, reading));

    Dataset<Row> before = store.read(spark, changed);
    Dataset<Row> after = folders.read(spark, catalog.withDays(days).batchesOn(changed));
    Map<String, DistinctVisits.Difference> differences = DistinctVisits.compare(before, after);
    List<Catalog.Shrunken> shrunken = new ArrayList<>(catalog.shrunken());
    shrunken.addAll(shrunken(gone, entries, before.filter(among(gone)), after, differences));
    VisitFolders aside =
        store.replace(
            checked(
                new Catalog(
                    segments,
                    days,
                    DistinctVisits.changed(catalog, differences, batch, reading),
                    shrunken,
                    batch + 1),
                changed));
    // Visits that are withdrawn may be wanted back under their file's name, whoever else has them.
    return entries.isEmpty() || (!gone.isEmpty() && Vacuum.copies(store, aside, spark))
        ? Optional.of(aside.root())
        : Optional.empty();
  }

  static Column among(List<Source> sources) {
    return col("source").isin(sources.stream().map(Source::number).toArray());
  }

  private Catalog checked(Catalog next, Set<String> changed) {
    VisitCheck check = new VisitCheck(folders, next);
    List<VisitCheck.Count> counts = check.counts(changed);
    Optional<String> difference = check.describe(counts);
    if (difference.isPresent()) {
      throw new IllegalStateException("the new visits were not all written: " + difference.get());
    }
    return check.sealed(counts);
  }

  /** All segments, where those that list these sources are written again without them. */
  private List<Segment> segmentsWithout(List<Listed> removed) {
    Set<Integer> numbers =
        removed.stream().map(old -> old.source.number()).collect(Collectors.toSet());
    Set<String> ids = removed.stream().map(old -> old.segment.id()).collect(Collectors.toSet());
    List<Segment> segments = new ArrayList<>();
    for (Segment segment : catalog.segments()) {
      segments.addAll(
          ids.contains(segment.id())
              ? folders
                  .segments()
                  .write(
                      folders.segments().entries(segment).stream()
                          .filter(entry -> !numbers.contains(entry.source().number()))
                          .toList(),
                      segment.reading())
              : List.of(segment));
    }
    return segments;
  }

  /** The files whose new version has far fewer distinct visits, on a date that has lost any. */
  private List<Catalog.Shrunken> shrunken(
      List<Source> gone,
      List<CatalogEntry> added,
      Dataset<Row> goneVisits,
      Dataset<Row> after,
      Map<String, DistinctVisits.Difference> differences) {
    Set<String> losing = new HashSet<>();
    differences.forEach(
        (date, difference) -> {
          if (difference.lost() > 0) {
            losing.add(date);
          }
        });
    if (losing.isEmpty() || added.isEmpty()) {
      return List.of();
    }
    Map<String, Integer> successors = new HashMap<>();
    added.forEach(entry -> successors.put(entry.source().file().path(), entry.source().number()));
    Map<Integer, Map<String, Long>> counts =
        DistinctVisits.bySource(
            goneVisits.union(after.filter(col("source").geq(catalog.nextNumber()))));
    List<Catalog.Shrunken> shrunken = new ArrayList<>();
    for (Source old : gone) {
      SortedMap<String, Long> gave = new TreeMap<>(counts.getOrDefault(old.number(), Map.of()));
      Map<String, Long> gives = counts.getOrDefault(successors.get(old.file().path()), Map.of());
      long busiest = gave.values().stream().reduce(0L, Math::max);
      gave.entrySet().stream()
          .filter(date -> losing.contains(date.getKey()) && date.getValue() >= MAIN_DATE * busiest)
          .filter(date -> gives.getOrDefault(date.getKey(), 0L) < FAR_FEWER * date.getValue())
          .limit(1)
          .map(
              date ->
                  Text.format(
                      "%s now gives %s on %s, and gave %,d",
                      old.file().name(),
                      Text.count(gives.getOrDefault(date.getKey(), 0L), "visit"),
                      date.getKey(),
                      date.getValue()))
          .forEach(loss -> shrunken.add(new Catalog.Shrunken(batch, old.number(), loss)));
    }
    return shrunken;
  }
}
