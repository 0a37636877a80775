package io.linkcov.records.visit;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a log: a bus at a stop. A row without a stop is a position, or lists a trip. Text that
 * the log does not give is empty.
 *
 * @param sequence the stop's place in the trip, or {@link #NO_SEQUENCE}
 */
public record Visit(
    RouteDirection route,
    String tripId,
    String vehicleId,
    String stopId,
    String stopName,
    int sequence,
    Times times,
    @Nullable LocalDate serviceDate,
    Doubt doubt,
    Origin origin,
    Remarks remarks)
    implements Serializable {
  public static final int NO_SEQUENCE = -1;

  /** How the time may be wrong, in a way that only the rest of the trip can settle. */
  public enum Doubt {
    NONE,
    /** A clock time beside a service date, which may belong to the day after, or come twice. */
    NEXT_DAY,
    /** A local time that came twice as the clocks went back. It is read as the first. */
    REPEATED_HOUR
  }

  public Visit(
      RouteDirection route,
      String tripId,
      String vehicleId,
      String stopId,
      String stopName,
      int sequence,
      Times times,
      @Nullable LocalDate serviceDate,
      Doubt doubt,
      Origin origin) {
    this(
        route,
        tripId,
        vehicleId,
        stopId,
        stopName,
        sequence,
        times,
        serviceDate,
        doubt,
        origin,
        Remarks.NONE);
  }

  /** The service date that the log gives, or else the date on the local clock. */
  public LocalDate date() {
    return serviceDate != null ? serviceDate : times.local(times.first()).toLocalDate();
  }

  public Visit on(RouteDirection other) {
    return new Visit(
        other,
        tripId,
        vehicleId,
        stopId,
        stopName,
        sequence,
        times,
        serviceDate,
        doubt,
        origin,
        remarks);
  }

  public Visit atStop(String id, String name) {
    return new Visit(
        route, tripId, vehicleId, id, name, sequence, times, serviceDate, doubt, origin, remarks);
  }

  public Visit by(String vehicle, Remarks others) {
    return new Visit(
        route,
        tripId,
        vehicle,
        stopId,
        stopName,
        sequence,
        times,
        serviceDate,
        doubt,
        origin,
        remarks.ofTrip(others));
  }

  public Visit withUnmeasured(List<ScheduledCall> calls) {
    return new Visit(
        route,
        tripId,
        vehicleId,
        stopId,
        stopName,
        sequence,
        times,
        serviceDate,
        doubt,
        origin,
        remarks.withUnmeasured(calls));
  }

  public Visit at(Times other, Doubt left) {
    return new Visit(
        route,
        tripId,
        vehicleId,
        stopId,
        stopName,
        sequence,
        other,
        serviceDate,
        left,
        origin,
        remarks);
  }

  /** Whether it is a row of TIDES's trips_performed. */
  public boolean listsTrip() {
    return stopId.isEmpty() && remarks.place() == null;
  }

  public long time() {
    return times.first();
  }

  public void setAside(NoticeCode code, Notices notices) {
    note(code, "stop " + stopId, notices);
  }

  public void note(NoticeCode code, String detail, Notices notices) {
    notices.add(code, route.routeId(), 1, origin, detail);
  }
}
