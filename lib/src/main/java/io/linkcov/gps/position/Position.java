package io.linkcov.gps.position;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One bus at one place and time. Text that the feed does not give is empty.
 *
 * @param scheduledTripId the trip's id in the timetable, where that is not its own
 * @param tripStart the scheduled start of this run of the trip, as the feed writes it
 * @param millis since the epoch
 * @param offset local time less UTC, in seconds
 */
public record Position(
    RouteDirection route,
    String tripId,
    String scheduledTripId,
    String tripStart,
    String vehicleId,
    Place place,
    long millis,
    int offset,
    @Nullable LocalDate serviceDate,
    Origin origin) {
  /** A total order by content, so that the order of the files does not matter. */
  public static final Comparator<Position> ORDER =
      Comparator.comparingLong(Position::millis)
          .thenComparing(Position::tripId, Comparator.reverseOrder())
          .thenComparing(Position::tripStart, Comparator.reverseOrder())
          .thenComparing(Position::route, Comparator.reverseOrder())
          .thenComparingDouble(position -> position.place.latitude())
          .thenComparingDouble(position -> position.place.longitude())
          .thenComparing(Position::serviceDate, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(Position::origin);

  /** Takes a row that has a place. */
  public static Position of(Visit row) {
    return new Position(
        row.route(),
        row.tripId(),
        row.remarks().scheduledTripId(),
        row.remarks().tripStart(),
        row.vehicleId(),
        Objects.requireNonNull(row.remarks().place()),
        row.time(),
        row.times().offset(),
        row.serviceDate(),
        row.origin());
  }

  public Position startingAt(String start) {
    return new Position(
        route,
        tripId,
        scheduledTripId,
        start,
        vehicleId,
        place,
        millis,
        offset,
        serviceDate,
        origin);
  }

  public Position swapped() {
    Place other = new Place(place.longitude(), place.latitude());
    return new Position(
        route,
        tripId,
        scheduledTripId,
        tripStart,
        vehicleId,
        other,
        millis,
        offset,
        serviceDate,
        origin);
  }

  /** What it says that the bus is driving: one run of a trip, or else a route. */
  public List<String> run() {
    return List.of(tripId, tripId.isEmpty() ? route.routeId() : tripStart);
  }

  boolean sameRun(Position other) {
    return tripId.equals(other.tripId)
        && (tripId.isEmpty()
            ? route.routeId().equals(other.route.routeId())
            : tripStart.equals(other.tripStart));
  }

  public String idInFeed() {
    return scheduledTripId.isEmpty() ? tripId : scheduledTripId;
  }

  public double secondsTo(Position later) {
    return (later.millis - millis) / 1000.0;
  }

  public double metresTo(Position other) {
    return place.metresTo(other.place);
  }

  public LocalDateTime local() {
    return LocalDateTime.ofEpochSecond(
        Math.floorDiv(millis, 1000), 0, ZoneOffset.ofTotalSeconds(offset));
  }

  public void setAside(NoticeCode code, Notices notices) {
    notices.add(
        code,
        route.routeId(),
        1,
        origin,
        tripId.isEmpty() ? "vehicle " + vehicleId : "trip " + tripId);
  }
}
