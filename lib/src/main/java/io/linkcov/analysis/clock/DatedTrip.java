package io.linkcov.analysis.clock;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.trips.align.AlignedTrip;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;

/**
 * A trip on one pattern, own or borrowed, with its place in the calendar.
 *
 * @param start the local time at the start of its first span
 */
public record DatedTrip(
    String dayType,
    String period,
    LocalDate serviceDate,
    LocalDateTime start,
    Observation observation) {
  public static DatedTrip of(AlignedTrip trip) {
    return new DatedTrip(
        trip.key().dayType(),
        trip.key().period(),
        trip.serviceDate(),
        trip.start(),
        trip.observation());
  }

  public boolean own() {
    return !observation.borrowed();
  }

  public List<Span> spans() {
    return observation.spans();
  }
}
