package io.linkcov.trips.pattern;

import io.linkcov.records.visit.RouteDirection;
import java.io.Serializable;

/** One stop order of a route direction. Number 1 is the most travelled. */
public record PatternId(String routeId, String direction, int number)
    implements Comparable<PatternId>, Serializable {
  public RouteDirection route() {
    return new RouteDirection(routeId, direction);
  }

  /** As a message names it. */
  public String describe() {
    return "route "
        + routeId
        + (direction.isEmpty() ? "" : ", direction " + direction)
        + ", pattern "
        + number;
  }

  @Override
  public int compareTo(PatternId other) {
    int order = route().compareTo(other.route());
    return order != 0 ? order : Integer.compare(number, other.number);
  }
}
