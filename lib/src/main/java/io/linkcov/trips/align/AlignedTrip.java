package io.linkcov.trips.align;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.records.notice.Origin;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * One trip's spans on a target pattern: a row of {@code observations}.
 *
 * @param start the local time at its first stop on the target
 * @param shifts what the fits add to its spans, by their first links. Only times from positions
 *     have any
 */
public record AlignedTrip(
    FitKey key,
    PatternId source,
    LocalDate serviceDate,
    String tripId,
    LocalDateTime start,
    List<Span> spans,
    Origin origin,
    Map<Integer, Double> shifts)
    implements Serializable {
  /** No shift makes a span shorter than this many seconds. */
  private static final double SHORTEST = 1;

  public AlignedTrip(
      FitKey key,
      PatternId source,
      LocalDate serviceDate,
      String tripId,
      LocalDateTime start,
      List<Span> spans,
      Origin origin) {
    this(key, source, serviceDate, tripId, start, spans, origin, Map.of());
  }

  /** A total order by content, so that sums are added alike however the rows arrive. */
  public static final Comparator<AlignedTrip> ORDER =
      Comparator.comparing(AlignedTrip::key)
          .thenComparing(AlignedTrip::start)
          .thenComparing(AlignedTrip::source)
          .thenComparing(trip -> trip.spans().toString())
          .thenComparing(AlignedTrip::tripId);

  public boolean borrowed() {
    return !source.equals(key.pattern());
  }

  public Observation observation() {
    Observation own = Observation.of(spans);
    return borrowed() ? own.borrowedFrom(source.toString()) : own;
  }

  public AlignedTrip withSpans(List<Span> others) {
    return new AlignedTrip(key, source, serviceDate, tripId, start, others, origin, shifts);
  }

  /** As the fits take it. */
  public AlignedTrip shifted() {
    return shifts.isEmpty()
        ? this
        : new AlignedTrip(
            key,
            source,
            serviceDate,
            tripId,
            start,
            spans.stream()
                .map(
                    span ->
                        span.withSeconds(
                            Math.max(
                                SHORTEST,
                                span.seconds() + shifts.getOrDefault(span.firstLink(), 0.0))))
                .toList(),
            origin);
  }
}
