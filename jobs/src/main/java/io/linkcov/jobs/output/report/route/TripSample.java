package io.linkcov.jobs.output.report.route;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The trips of one fit that a page draws, by the route that they come from. */
final class TripSample {
  /** Of own trips, and as many borrowed ones. A chart has no room for more. */
  static final int MOST = 300;

  /**
   * One trip's measurements.
   *
   * @param times from the first link on: seconds for a link alone, null for a missing one, and
   *     [links, seconds] for a ragged span
   */
  record Trip(String start, int first, List<@Nullable Object> times) {}

  /** The trips of one route: how many the fit has, and those in the sample. */
  record Source(String route, boolean borrowed, int count, List<Trip> trips) {}

  private record Origin(boolean borrowed, String route) {}

  private static final Comparator<Origin> OWN_FIRST =
      Comparator.comparing(Origin::borrowed).thenComparing(Origin::route);

  private final SortedMap<Origin, Integer> counts = new TreeMap<>(OWN_FIRST);
  private final SortedMap<Origin, List<Trip>> kept = new TreeMap<>(OWN_FIRST);
  private int ownSeen;
  private int borrowedSeen;

  /** Takes an observation as {@link Excerpt} has it. */
  void add(List<String> texts, double[] spans) {
    Origin origin = new Origin(Boolean.parseBoolean(texts.get(1)), texts.get(0));
    counts.merge(origin, 1, Integer::sum);
    int seen = origin.borrowed ? ++borrowedSeen : ++ownSeen;
    if (seen <= MOST) {
      kept.computeIfAbsent(origin, key -> new ArrayList<>()).add(trip(texts.get(2), spans));
    }
  }

  private static Trip trip(String start, double[] spans) {
    int first = spans.length == 0 ? 1 : (int) spans[0];
    List<@Nullable Object> times = new ArrayList<>();
    int next = first;
    for (int span = 0; span < spans.length; span += 3) {
      for (; next < spans[span]; next++) {
        times.add(null);
      }
      int links = (int) spans[span + 1] - next + 1;
      long seconds = Math.round(spans[span + 2]);
      times.add(links == 1 ? seconds : List.of(links, seconds));
      next += links;
    }
    return new Trip(start, first, times);
  }

  @JsonValue
  List<Source> sources() {
    List<Source> sources = new ArrayList<>();
    counts.forEach(
        (origin, count) ->
            sources.add(
                new Source(
                    origin.route,
                    origin.borrowed,
                    count,
                    kept.getOrDefault(origin, List.of()).stream()
                        .sorted(Comparator.comparing(Trip::start))
                        .toList())));
    return sources;
  }
}
