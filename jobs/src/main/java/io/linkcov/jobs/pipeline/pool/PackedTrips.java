package io.linkcov.jobs.pipeline.pool;

import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Due;
import io.linkcov.trips.align.FitKey;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Some trips of one fit in flat arrays, which Java serialises many times faster than objects.
 *
 * @param dates in days since the epoch
 * @param starts in milliseconds since the epoch, as if the local clock were UTC
 * @param ends where each trip's spans end
 * @param dwells one for each span, or none where no trip tells of its stays
 */
public record PackedTrips(
    FitKey key,
    PatternId[] sources,
    long[] dates,
    String[] ids,
    long[] starts,
    int[] ends,
    int[] firstLinks,
    int[] lastLinks,
    double[] seconds,
    Due[] dues,
    double[] dwells,
    double[] holds)
    implements Serializable {
  private static final Origin STORED = new Origin("", 0);

  private static final Stay UNKNOWN = new Stay(Double.NaN, Double.NaN);

  public static PackedTrips of(List<AlignedTrip> trips) {
    List<Span> spans = trips.stream().flatMap(trip -> trip.spans().stream()).toList();
    int[] ends = trips.stream().mapToInt(trip -> trip.spans().size()).toArray();
    for (int trip = 1; trip < ends.length; trip++) {
      ends[trip] += ends[trip - 1];
    }
    // Equal sources become one object, which is then written once.
    Map<PatternId, PatternId> shared = new HashMap<>();
    return new PackedTrips(
        trips.get(0).key(),
        trips.stream()
            .map(trip -> shared.computeIfAbsent(trip.source(), same -> same))
            .toArray(PatternId[]::new),
        trips.stream().mapToLong(trip -> trip.serviceDate().toEpochDay()).toArray(),
        trips.stream().map(AlignedTrip::tripId).toArray(String[]::new),
        trips.stream()
            .mapToLong(trip -> trip.start().toInstant(ZoneOffset.UTC).toEpochMilli())
            .toArray(),
        ends,
        spans.stream().mapToInt(Span::firstLink).toArray(),
        spans.stream().mapToInt(Span::lastLink).toArray(),
        spans.stream().mapToDouble(Span::seconds).toArray(),
        trips.stream().map(AlignedTrip::due).toArray(Due[]::new),
        stays(trips, Stay::dwell),
        stays(trips, Stay::hold));
  }

  private static double[] stays(List<AlignedTrip> trips, ToDoubleFunction<Stay> part) {
    return trips.stream().allMatch(trip -> trip.stays().isEmpty())
        ? new double[0]
        : trips.stream()
            .flatMap(
                trip ->
                    trip.spans().stream()
                        .map(span -> trip.stays().getOrDefault(span.firstLink(), UNKNOWN)))
            .mapToDouble(part)
            .toArray();
  }

  public List<AlignedTrip> unpack() {
    List<AlignedTrip> trips = new ArrayList<>(ends.length);
    for (int trip = 0, from = 0; trip < ends.length; from = ends[trip++]) {
      Span[] spans = new Span[ends[trip] - from];
      Map<Integer, Stay> stays = new HashMap<>();
      for (int i = from; i < ends[trip]; i++) {
        if (dwells.length > 0 && !(Double.isNaN(dwells[i]) && Double.isNaN(holds[i]))) {
          stays.put(firstLinks[i], new Stay(dwells[i], holds[i]));
        }
        spans[i - from] = Span.of(firstLinks[i], lastLinks[i], seconds[i]);
      }
      trips.add(
          new AlignedTrip(
              key,
              sources[trip],
              LocalDate.ofEpochDay(dates[trip]),
              ids[trip],
              LocalDateTime.ofInstant(Instant.ofEpochMilli(starts[trip]), ZoneOffset.UTC),
              List.of(spans),
              STORED,
              Map.of(),
              dues[trip],
              stays));
    }
    return trips;
  }
}
