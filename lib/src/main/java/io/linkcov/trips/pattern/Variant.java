package io.linkcov.trips.pattern;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trips that served exactly the same stops.
 *
 * @param elapsed for each stop, the trips' summed milliseconds since their first
 */
record Variant(List<String> stops, long trips, List<Long> elapsed) implements Serializable {
  static final Comparator<List<String>> BY_STOPS =
      (a, b) -> Arrays.compare(a.toArray(String[]::new), b.toArray(String[]::new));

  static final Comparator<Variant> MOST_TRAVELLED =
      Comparator.comparingLong(Variant::trips)
          .thenComparingInt(variant -> variant.stops().size())
          .reversed()
          .thenComparing(Variant::stops, BY_STOPS);

  Variant plus(Variant other) {
    return new Variant(
        stops,
        trips + other.trips,
        IntStream.range(0, stops.size())
            .mapToObj(i -> elapsed.get(i) + other.elapsed.get(i))
            .toList());
  }

  double seconds(int from, int to) {
    return (elapsed.get(to) - elapsed.get(from)) / 1000.0 / trips;
  }
}
