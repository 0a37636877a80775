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
 */
public record Trip(
    RouteDirection route, String id, String vehicleId, LocalDate serviceDate, List<Call> calls)
    implements Serializable {
  /** Four times the limit on a pattern's links, and eight times the longest real routes. */
  public static final int MAX_STOPS = 1000;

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
    notices.add(code, route.routeId(), 1, calls.get(0).origin(), "trip " + id);
  }
}
