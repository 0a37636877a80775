package io.linkcov.records.notice;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The trips that the input shows on each route, whatever then becomes of them. Counts merge, in any
 * order.
 */
public final class Sightings implements Serializable {
  private static final long serialVersionUID = 1;

  /** Where a trip was seen. One trip may be in both. */
  public enum Source {
    STOP_LOG,
    POSITIONS
  }

  /**
   * Some trips of a route.
   *
   * @param origin the first of their rows
   */
  public record Seen(long trips, Origin origin) implements Serializable {
    Seen plus(Seen other) {
      return new Seen(
          trips + other.trips, origin.compareTo(other.origin) <= 0 ? origin : other.origin);
    }
  }

  private record Key(String route, LocalDate date, Source source) implements Serializable {}

  private final Map<Key, Seen> trips = new HashMap<>();
  private final Map<String, Long> positions = new HashMap<>();

  public void addTrips(Source source, String route, LocalDate date, long count, Origin origin) {
    if (!route.isEmpty() && count > 0) {
      trips.merge(new Key(route, date, source), new Seen(count, origin), Seen::plus);
    }
  }

  /** Takes the route as the rows call it, as the notices on rows without a place have it. */
  public void addPositions(String route, long count) {
    positions.merge(route, count, Long::sum);
  }

  void addAll(Sightings other) {
    other.trips.forEach((key, seen) -> trips.merge(key, seen, Seen::plus));
    other.positions.forEach(this::addPositions);
  }

  public long positions(String route) {
    return positions.getOrDefault(route, 0L);
  }

  /** By route, on some dates. Each date counts with the source that shows more. */
  public SortedMap<String, Seen> byRoute(Predicate<LocalDate> dates) {
    Map<List<Object>, Map.Entry<Key, Seen>> fullest = new HashMap<>();
    for (Map.Entry<Key, Seen> entry : trips.entrySet()) {
      if (dates.test(entry.getKey().date)) {
        fullest.merge(
            List.of(entry.getKey().route, entry.getKey().date),
            entry,
            (a, b) ->
                a.getValue().trips > b.getValue().trips
                        || (a.getValue().trips == b.getValue().trips
                            && a.getKey().source == Source.STOP_LOG)
                    ? a
                    : b);
      }
    }
    SortedMap<String, Seen> byRoute = new TreeMap<>();
    fullest
        .values()
        .forEach(entry -> byRoute.merge(entry.getKey().route, entry.getValue(), Seen::plus));
    return byRoute;
  }
}
