package io.linkcov.records.visit;

import java.io.Serializable;

/** One direction of a route. The direction is empty where the log gives none. */
public record RouteDirection(String routeId, String direction)
    implements Comparable<RouteDirection>, Serializable {
  @Override
  public int compareTo(RouteDirection other) {
    int order = routeId.compareTo(other.routeId);
    return order != 0 ? order : direction.compareTo(other.direction);
  }
}
