package io.linkcov.records.visit;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/**
 * One bus's run along a route.
 *
 * @param calls by stop sequence where the log has one, and else by time
 * @param block as the log names it, or empty
 */
public record Trip(
    RouteDirection route,
    String id,
    String vehicleId,
    LocalDate serviceDate,
    List<Call> calls,
    Schedule schedule,
    String block)
    implements Serializable {
  /** Four times the limit on a pattern's links, and eight times the longest real routes. */
  public static final int MAX_STOPS = 1000;

  /** One that has not been set beside a timetable. */
  public Trip(
      RouteDirection route, String id, String vehicleId, LocalDate serviceDate, List<Call> calls) {
    this(route, id, vehicleId, serviceDate, calls, Schedule.NONE, "");
  }

  public Trip withCalls(List<Call> others) {
    return new Trip(route, id, vehicleId, serviceDate, List.copyOf(others), schedule, block);
  }

  /** Takes the service date that the schedule's times count from. */
  public Trip beside(Schedule scheduled, LocalDate date) {
    return new Trip(route, id, vehicleId, date, calls, scheduled, block);
  }

  /** A time in seconds after the midnight of its service date, on the clock that it started by. */
  public double second(long millis) {
    return millis / 1000.0
        + calls.get(0).times().offset()
        - (double) ScheduledTime.DAY * serviceDate.toEpochDay();
  }

  public List<String> stops() {
    return calls.stream().map(Call::stopId).toList();
  }

  /**
   * Whether it has a departure from a stop on its way, so that its log tells them from arrivals.
   */
  public boolean logsDepartures() {
    return calls.stream().skip(1).anyMatch(call -> call.times().departs());
  }

  public boolean sequenced() {
    return calls.stream().allMatch(call -> call.sequence() != Visit.NO_SEQUENCE);
  }

  public long start() {
    return calls.get(0).times().first();
  }

  public long end() {
    return calls.get(calls.size() - 1).times().first();
  }

  /** Counts all of its rows under one code. */
  public void setAside(NoticeCode code, Notices notices) {
    int rows = calls.stream().mapToInt(Call::rows).sum();
    notices.add(code, route.routeId(), rows, calls.get(0).origin(), "trip " + id);
  }

  public void setAside(Call call, NoticeCode code, Notices notices) {
    notices.add(code, route.routeId(), call.rows(), call.origin(), "stop " + call.stopId());
  }

  public void note(NoticeCode code, Notices notices) {
    note(code, "trip " + id, notices);
  }

  public void note(NoticeCode code, String detail, Notices notices) {
    notices.add(code, route.routeId(), 1, calls.get(0).origin(), detail);
  }
}
