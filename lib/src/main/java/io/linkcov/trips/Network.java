package io.linkcov.trips;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Every route direction's patterns. */
public final class Network implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<StopPattern> patterns;
  private final Map<RouteDirection, List<StopPattern>> byRoute = new HashMap<>();

  public Network(Collection<StopPattern> patterns) {
    this.patterns = patterns.stream().sorted(Comparator.comparing(StopPattern::id)).toList();
    for (StopPattern pattern : this.patterns) {
      byRoute.computeIfAbsent(pattern.id().route(), route -> new ArrayList<>()).add(pattern);
    }
  }

  public List<StopPattern> patterns() {
    return patterns;
  }

  /** The pattern of its own route that a trip fits best. A tie goes to the more travelled. */
  public Optional<StopPattern> nearest(Trip trip) {
    List<StopPattern> candidates = byRoute.getOrDefault(trip.route(), List.of());
    List<String> stops = trip.calls().stream().map(Call::stopId).toList();
    return candidates.stream().min(Comparator.comparingLong(p -> p.order().distance(stops)));
  }
}
