package io.linkcov.jobs.estimate;

import io.linkcov.align.AlignedTrip;
import io.linkcov.align.FitKey;
import io.linkcov.model.Span;
import io.linkcov.pattern.PatternId;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Trips with their spans in flat arrays, which Java serialises many times faster than objects.
 *
 * @param ends where each trip's spans end
 */
record PackedTrips(
    List<AlignedTrip> bare, int[] ends, int[] firstLinks, int[] lastLinks, double[] seconds)
    implements Serializable {
  static PackedTrips of(List<AlignedTrip> trips) {
    List<Span> spans = trips.stream().flatMap(trip -> trip.spans().stream()).toList();
    int[] ends = trips.stream().mapToInt(trip -> trip.spans().size()).toArray();
    Arrays.parallelPrefix(ends, Integer::sum);
    Map<Object, Object> shared = new HashMap<>();
    return new PackedTrips(
        trips.stream().map(trip -> bare(trip, trips.get(0).key(), shared)).toList(),
        ends,
        spans.stream().mapToInt(Span::firstLink).toArray(),
        spans.stream().mapToInt(Span::lastLink).toArray(),
        spans.stream().mapToDouble(Span::seconds).toArray());
  }

  /** Equal values become one object, which is then written once. */
  private static AlignedTrip bare(AlignedTrip trip, FitKey key, Map<Object, Object> shared) {
    return new AlignedTrip(
        key,
        (PatternId) shared.computeIfAbsent(trip.source(), same -> same),
        (LocalDate) shared.computeIfAbsent(trip.serviceDate(), same -> same),
        trip.tripId(),
        trip.start(),
        List.of(),
        trip.origin());
  }

  Stream<AlignedTrip> unpack() {
    return IntStream.range(0, ends.length)
        .mapToObj(
            trip ->
                bare.get(trip)
                    .withSpans(
                        IntStream.range(trip == 0 ? 0 : ends[trip - 1], ends[trip])
                            .mapToObj(i -> Span.of(firstLinks[i], lastLinks[i], seconds[i]))
                            .toList()));
  }
}
