package io.linkcov.pattern;

import java.io.Serializable;
import java.util.Set;

/**
 * Where a route direction's buses wait.
 *
 * @param atStart the stops at which a trip's start cannot be told from its arrival
 * @param onTheWay the stops at which most trips wait longer than {@code trips.layover}, and go on
 * @param departures whether most trips have a departure from their first stop
 */
public record Layovers(Set<String> atStart, Set<String> onTheWay, boolean departures)
    implements Serializable {
  public static final Layovers NONE = new Layovers(Set.of(), Set.of(), false);
}
