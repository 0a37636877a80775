package io.linkcov.records.feed;

import io.linkcov.numeric.RandomStream;
import io.linkcov.records.visit.Place;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The streets that a feed's trips take.
 *
 * @param ofTrips each trip's shape id
 * @param points each shape's latitudes and longitudes, in turn
 */
public record Shapes(Map<String, String> ofTrips, Map<String, double[]> points)
    implements Serializable {
  public static final Shapes NONE = new Shapes(Map.of(), Map.of());

  /** Empty for a trip without a shape. */
  public String idOf(String trip) {
    return ofTrips.getOrDefault(trip, "");
  }

  public List<Place> line(String shape) {
    double[] degrees = points.getOrDefault(shape, new double[0]);
    return IntStream.range(0, degrees.length / 2)
        .mapToObj(i -> new Place(degrees[2 * i], degrees[2 * i + 1]))
        .toList();
  }

  public long fingerprint() {
    return ofTrips.hashCode()
        + points.entrySet().stream()
            .mapToLong(
                shape -> RandomStream.child(Arrays.hashCode(shape.getValue()), shape.getKey()))
            .sum();
  }
}
