package io.linkcov.jobs.store.visits;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The service dates that may end a window and drive retention. The others are strays: a wrong clock
 * or a wrong export put rows there. Strays are stored like any date, and join the rest once later
 * logs bear them out.
 */
public final class TrustedDates {
  /** A date is thin with under this share of a usual date's rows. A Sunday has about a third. */
  private static final double THIN = 0.1;

  /** A long weekend without logs. */
  private static final int SHORT_GAP = 3;

  /** No regular service runs less often than once a week. */
  private static final int LONG_GAP = 7;

  /** After a long gap, this many full dates show that the logs have really resumed. */
  private static final int RESUMED = 3;

  /** A date's distinct rows, and the first night that brought any. */
  private record Logged(LocalDate date, long rows, int firstNight) {}

  private final NavigableSet<LocalDate> trusted = new TreeSet<>();

  /** The trusted dates that are neither thin nor in the future. */
  private final NavigableSet<LocalDate> full = new TreeSet<>();

  private final NavigableSet<LocalDate> strays = new TreeSet<>();

  public TrustedDates(Catalog catalog) {
    SortedMap<LocalDate, Logged> all = logged(catalog, true);
    SortedMap<LocalDate, Logged> past = logged(catalog, false);
    // Simulated logs may lie wholly in the future. They get a window, and lose nothing.
    Collection<Logged> dates = (past.isEmpty() ? all : past).values();
    double thin = THIN * usualRows(dates);
    List<Logged> accepted = new ArrayList<>();
    for (List<Logged> stretch : stretches(dates, thin)) {
      if (accepted.isEmpty() || follows(accepted, stretch, thin)) {
        accepted.addAll(stretch);
      }
    }
    for (Logged date : accepted) {
      trusted.add(date.date);
      if (date.rows >= thin && !past.isEmpty()) {
        full.add(date.date);
      }
    }
    all.keySet().stream().filter(date -> date.isAfter(trusted.last())).forEach(strays::add);
  }

  /** A row lies in the future if its date had not begun anywhere when it was first read. */
  private static SortedMap<LocalDate, Logged> logged(Catalog catalog, boolean futureToo) {
    boolean sure =
        catalog.segments().stream().anyMatch(segment -> !segment.serviceVisits().isEmpty());
    Map<String, Long> stored = new HashMap<>();
    for (Segment segment : catalog.segments()) {
      (sure ? segment.serviceVisits() : segment.visits())
          .forEach((date, rows) -> stored.merge(date, rows, Long::sum));
    }
    SortedMap<LocalDate, Logged> dates = new TreeMap<>();
    catalog
        .distinct()
        .forEach(
            (text, distinct) -> {
              List<DistinctVisits.Change> came =
                  distinct.changes().stream()
                      .filter(
                          change ->
                              change.added() > 0
                                  && (futureToo || text.compareTo(change.reading().date()) <= 0))
                      .toList();
              long added = came.stream().mapToLong(DistinctVisits.Change::added).sum();
              long rows =
                  Math.min(Math.min(added, distinct.count()), stored.getOrDefault(text, 0L));
              if (rows > 0) {
                int night =
                    came.stream().mapToInt(change -> change.reading().night()).min().orElseThrow();
                dates.put(LocalDate.parse(text), new Logged(LocalDate.parse(text), rows, night));
              }
            });
    return dates;
  }

  /** The size of the date in which the median row lies, so that many thin dates do not lower it. */
  private static long usualRows(Collection<Logged> dates) {
    long[] sizes = dates.stream().mapToLong(Logged::rows).sorted().toArray();
    long left = Arrays.stream(sizes).sum() / 2;
    for (long size : sizes) {
      left -= size;
      if (left <= 0) {
        return size;
      }
    }
    return 0;
  }

  /** Runs of dates with no long gap. A thin date counts only right after a full one. */
  private static List<List<Logged>> stretches(Collection<Logged> dates, double thin) {
    List<List<Logged>> stretches = new ArrayList<>();
    LocalDate lastFull = LocalDate.MIN;
    for (Logged date : dates) {
      long gap = ChronoUnit.DAYS.between(lastFull, date.date);
      if (date.rows >= thin) {
        if (gap > LONG_GAP) {
          stretches.add(new ArrayList<>());
        }
        lastFull = date.date;
      }
      if (date.rows >= thin || gap <= SHORT_GAP) {
        stretches.get(stretches.size() - 1).add(date);
      }
    }
    return stretches;
  }

  /** Whether the logs have moved on to a later stretch, far from the dates before it. */
  private static boolean follows(List<Logged> before, List<Logged> later, double thin) {
    int began = later.stream().mapToInt(Logged::firstNight).min().orElseThrow();
    int wentOn = before.get(before.size() - 1).firstNight;
    boolean beganFirst = before.stream().anyMatch(date -> date.firstNight <= began);
    if (beganFirst && wentOn > began && wentOn >= later.get(later.size() - 1).firstNight) {
      // The earlier dates were still coming in afterwards, so theirs is the right clock.
      return false;
    }
    long fullBefore = before.stream().filter(date -> date.rows >= thin).count();
    long fullLater = later.stream().filter(date -> date.rows >= thin).count();
    return fullLater >= RESUMED || fullLater > fullBefore;
  }

  /** Where a window ends. */
  public Optional<LocalDate> newest() {
    return trusted.isEmpty() ? Optional.empty() : Optional.of(trusted.last());
  }

  /** The dates with rows after the newest. */
  public NavigableSet<LocalDate> strays() {
    return strays;
  }

  /**
   * The first date to keep, where so many days are retained. In doubt it keeps more: the count
   * starts at a full date that does not stand alone, and a long gap counts as one day.
   */
  public Optional<LocalDate> firstToKeep(int days) {
    List<LocalDate> dates = List.copyOf(full.descendingSet());
    if (dates.isEmpty()) {
      return Optional.empty();
    }
    int newest = dates.size() > 1 && gapBefore(dates, 0) > SHORT_GAP ? 1 : 0;
    LocalDate first = dates.get(newest).minusDays(days - 1L);
    for (int i = newest; i + 1 < dates.size() && dates.get(i).isAfter(first); i++) {
      first = gapBefore(dates, i) > LONG_GAP ? first.minusDays(gapBefore(dates, i) - 1) : first;
    }
    return Optional.of(first);
  }

  private static long gapBefore(List<LocalDate> newestFirst, int place) {
    return ChronoUnit.DAYS.between(newestFirst.get(place + 1), newestFirst.get(place));
  }
}
