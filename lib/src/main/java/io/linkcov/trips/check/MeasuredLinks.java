package io.linkcov.trips.check;

import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.List;

/** From the first to the last of a pattern's links that some trip measures, alone or in a sum. */
public record MeasuredLinks(int first, int last) implements Serializable {
  static final MeasuredLinks NONE = new MeasuredLinks(Integer.MAX_VALUE, 0);

  static MeasuredLinks of(List<AlignedTrip> trips) {
    return trips.stream()
        .flatMap(trip -> trip.spans().stream())
        .map(span -> new MeasuredLinks(span.firstLink(), span.lastLink()))
        .reduce(NONE, MeasuredLinks::plus);
  }

  public MeasuredLinks plus(MeasuredLinks other) {
    return new MeasuredLinks(Math.min(first, other.first), Math.max(last, other.last));
  }

  /** Whether some links are measured, and those at an end are not. */
  public boolean partOf(StopPattern pattern) {
    return first <= last && (first > 1 || last < pattern.links());
  }
}
