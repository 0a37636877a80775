package io.linkcov.jobs.pipeline.prepare;

import io.linkcov.jobs.platform.storage.LogFile;
import io.linkcov.jobs.store.visits.CatalogEntry;
import io.linkcov.jobs.store.visits.Segment;
import io.linkcov.jobs.store.visits.Source;
import io.linkcov.jobs.store.visits.StoredVisits;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.DateRange;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;

/**
 * What a run needs of its log files: those with visits on its dates, and those of the input that
 * gave none at all. It is summed up segment by segment, so their notices are never all in memory.
 */
public final class WindowFiles {
  private final StoredVisits store;
  private final List<DateRange> dates;
  private final SortedMap<Integer, String> names = new TreeMap<>();
  private final Notices notices = new Notices();
  private final Set<LocalDate> visited = new HashSet<>();
  private long rows;
  private long visits;
  private long positions;
  private boolean holdsPositions;
  private boolean atStops;
  private boolean listsTrips;

  public WindowFiles(StoredVisits store, List<DateRange> dates, List<LogFile> input) {
    this.store = store;
    this.dates = dates;
    NavigableSet<String> paths =
        input.stream().map(LogFile::path).collect(Collectors.toCollection(TreeSet::new));
    for (Segment segment : store.catalog().segments()) {
      if (segment.barren() ? segment.mayHold(paths) : wanted(segment.visits()) > 0) {
        for (CatalogEntry entry : store.segments().entries(segment)) {
          Source source = entry.source();
          if (segment.barren()
              ? paths.contains(source.file().path())
              : wanted(source.storedVisits()) > 0) {
            add(entry);
          }
        }
      }
    }
  }

  private long wanted(Map<String, Long> byDate) {
    return byDate.entrySet().stream()
        .filter(day -> DateRange.anyHas(dates, LocalDate.parse(day.getKey())))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private void add(CatalogEntry entry) {
    Source source = entry.source();
    long inRange = wanted(source.storedVisits());
    long all = Source.total(source.visits());
    String name = source.name();
    notices.add(NoticeCode.OUTSIDE_DATES, "", all - inRange, new Origin(name, 0), "");
    entry.notices().forEach(notices::add);
    names.put(source.number(), name);
    source.storedVisits().keySet().stream()
        .map(LocalDate::parse)
        .filter(date -> DateRange.anyHas(dates, date))
        .forEach(visited::add);
    rows += source.rows();
    visits += inRange;
    positions += Math.min(inRange, source.positions());
    holdsPositions |= source.positions() > 0;
    atStops |= all > source.positions();
    listsTrips |= source.listsTrips();
  }

  Trips.Visits visits(SparkSession spark) {
    return new Trips.Visits(
        store.read(spark, visited), visits, names, listsTrips, positions, atStops);
  }

  /** Each file's number in the catalog. */
  List<Integer> numbers() {
    return List.copyOf(names.keySet());
  }

  /** Those that have visits. */
  public Set<LocalDate> dates() {
    return visited;
  }

  Notices notices() {
    return notices;
  }

  long rows() {
    return rows;
  }

  boolean holdsPositions() {
    return holdsPositions;
  }
}
