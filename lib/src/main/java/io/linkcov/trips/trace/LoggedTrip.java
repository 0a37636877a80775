package io.linkcov.trips.trace;

import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** A trip of a stop log, and how far its times can be trusted. */
public record LoggedTrip(Trip trip, Source source) implements Serializable {
  /** Where its times come from. */
  public enum Source {
    LOG,
    /** The snapshots of a live feed, which gave them after the bus had passed. */
    LIVE_FEED,
    /** Most are a live feed's last predictions. */
    LAST_GUESSES
  }

  /** Takes the rows that some trips were traced from. */
  public static List<LoggedTrip> of(List<Trip> trips, List<Visit> rows) {
    boolean live = rows.stream().anyMatch(row -> row.remarks().published() != Times.NONE);
    Set<Origin> guesses = live ? PredictionUpdates.guesses(rows) : Set.of();
    return trips.stream()
        .map(
            trip -> {
              long guessed =
                  trip.calls().stream().filter(call -> guesses.contains(call.origin())).count();
              return new LoggedTrip(
                  trip,
                  2 * guessed > trip.calls().size()
                      ? Source.LAST_GUESSES
                      : live ? Source.LIVE_FEED : Source.LOG);
            })
        .toList();
  }
}
