package io.linkcov.experiments.scoring;

import io.linkcov.model.Span;
import io.linkcov.timetable.holding.WaitsAhead;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;

/**
 * All that is known of a trip under way.
 *
 * @param nextLink the link after the last stop seen
 * @param lastSeen the time at that stop
 */
public record TripUnderWay(
    LocalTime start,
    List<Span> seen,
    int nextLink,
    Instant lastSeen,
    Optional<Timetabled> timetabled) {
  /**
   * What its timetable adds, on a route whose buses hold.
   *
   * @param netSeen the spans seen, without their holds
   */
  public record Timetabled(List<Span> netSeen, List<WaitsAhead.Wait> waits) {}

  public TripUnderWay(LocalTime start, List<Span> seen, int nextLink, Instant lastSeen) {
    this(start, seen, nextLink, lastSeen, Optional.empty());
  }
}
