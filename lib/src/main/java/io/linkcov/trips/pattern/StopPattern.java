package io.linkcov.trips.pattern;

import java.io.Serializable;
import java.util.List;

/**
 * A route direction's ordered stops.
 *
 * @param names each stop's name, or empty
 * @param byDepartures whether its log has no arrivals, so that links run departure to departure
 */
public record StopPattern(
    PatternId id, StopOrder order, List<String> names, boolean byDepartures, Layovers layovers)
    implements Serializable {
  /** As {@code links} has it, which says nothing of waits. */
  public StopPattern(PatternId id, StopOrder order, List<String> names, boolean byDepartures) {
    this(id, order, names, byDepartures, Layovers.NONE);
  }

  public List<String> stops() {
    return order.stops();
  }

  StopPattern numbered(int number) {
    return new StopPattern(
        new PatternId(id.routeId(), id.direction(), number), order, names, byDepartures, layovers);
  }

  StopPattern withNames(List<String> others) {
    return new StopPattern(id, order, others, byDepartures, layovers);
  }

  public int links() {
    return order.size() - 1;
  }
}
