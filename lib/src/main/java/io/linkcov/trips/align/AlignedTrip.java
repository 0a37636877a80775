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
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * One trip's spans on a target pattern: a row of {@code observations}.
 *
 * @param start the local time at its first stop on the target
 * @param shifts what the fits add to its spans, by their first links. Only times from positions
 *     have any
 * @param stays what its spans include at their first stops, by their first links
 */
public record AlignedTrip(
    FitKey key,
    PatternId source,
    LocalDate serviceDate,
    String tripId,
    LocalDateTime start,
    List<Span> spans,
    Origin origin,
    Map<Integer, Double> shifts,
    ScheduledStart due,
    Map<Integer, Stay> stays)
    implements Serializable {
  /** No shift or hold makes a span shorter than this many seconds. */
  private static final double SHORTEST = 1;

  public AlignedTrip(
      FitKey key,
      PatternId source,
      LocalDate serviceDate,
      String tripId,
      LocalDateTime start,
      List<Span> spans,
      Origin origin) {
    this(
        key,
        source,
        serviceDate,
        tripId,
        start,
        spans,
        origin,
        Map.of(),
        ScheduledStart.NONE,
        Map.of());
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
    return new AlignedTrip(
        key, source, serviceDate, tripId, start, others, origin, shifts, due, stays);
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
            plus(link -> shifts.getOrDefault(link, 0.0)),
            origin,
            Map.of(),
            due,
            stays);
  }

  public AlignedTrip beside(ScheduledStart scheduled, Map<Integer, Stay> known) {
    return new AlignedTrip(
        key, source, serviceDate, tripId, start, spans, origin, shifts, scheduled, known);
  }

  public boolean held() {
    return stays.values().stream().anyMatch(stay -> stay.hold() > 0);
  }

  /** Without its waits for the timetable. */
  public AlignedTrip net() {
    return withSpans(
        plus(
            link ->
                Optional.ofNullable(stays.get(link))
                    .map(Stay::hold)
                    .filter(hold -> hold > 0)
                    .map(hold -> -hold)
                    .orElse(0.0)));
  }

  private List<Span> plus(IntToDoubleFunction byFirstLink) {
    return spans.stream()
        .map(
            span -> {
              double more = byFirstLink.applyAsDouble(span.firstLink());
              return more == 0 ? span : span.withSeconds(Math.max(SHORTEST, span.seconds() + more));
            })
        .toList();
  }
}
