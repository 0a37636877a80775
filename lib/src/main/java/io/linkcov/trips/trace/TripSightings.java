package io.linkcov.trips.trace;

import io.linkcov.records.notice.Sightings;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Counts the trips that a stop log shows, with those of which tracing left nothing. */
public final class TripSightings {
  /** A live feed lists trips long before they run, and some never do. */
  private static final long UNDER_WAY = Duration.ofMinutes(5).toMillis();

  private TripSightings() {}

  /** Takes the rows of one trip id or vehicle, and the trips that they gave. */
  public static void count(List<Visit> rows, List<Trip> trips, Sightings sightings) {
    trips.forEach(
        trip ->
            sightings.addTrips(
                Sightings.Source.STOP_LOG,
                trip.route().routeId(),
                trip.serviceDate(),
                1,
                trip.calls().get(0).origin()));
    Set<LocalDate> traced = trips.stream().map(Trip::serviceDate).collect(Collectors.toSet());
    // The rows of one trip may lie on the date after it.
    Predicate<Visit> lost =
        row ->
            !traced.contains(row.date())
                && (row.serviceDate() != null || !traced.contains(row.date().minusDays(1)));
    Map<LocalDate, Visit> first = new HashMap<>();
    rows.stream()
        .filter(lost)
        .filter(
            row ->
                row.remarks().published() == Times.NONE
                    || row.time() <= row.remarks().published() + UNDER_WAY)
        .forEach(
            row ->
                first.merge(
                    row.date(), row, (a, b) -> a.origin().compareTo(b.origin()) <= 0 ? a : b));
    first.forEach(
        (date, row) ->
            sightings.addTrips(
                Sightings.Source.STOP_LOG, row.route().routeId(), date, 1, row.origin()));
  }
}
