package io.linkcov.trips.pattern;

import java.io.Serializable;
import java.util.Set;

/**
 * Where a route direction's buses wait. Of other stops the log does not tell.
 *
 * @param atStart the stops at which trips often wait longer than {@code trips.layover} to start
 * @param prompt the stops at which trips start as soon as their bus has come
 * @param onTheWay the stops at which most trips wait longer than {@code trips.layover}, and go on
 * @param departures whether most trips have a departure from their first stop
 */
public record Layovers(
    Set<String> atStart, Set<String> prompt, Set<String> onTheWay, boolean departures)
    implements Serializable {
  public static final Layovers NONE = new Layovers(Set.of(), Set.of(), Set.of(), false);
}
