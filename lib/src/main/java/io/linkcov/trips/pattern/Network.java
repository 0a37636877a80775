package io.linkcov.trips.pattern;

import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Every route direction's patterns. */
public final class Network implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<StopPattern> patterns;
  private final Map<String, List<StopPattern>> byRoute = new HashMap<>();

  public Network(Collection<StopPattern> patterns) {
    this.patterns = patterns.stream().sorted(Comparator.comparing(StopPattern::id)).toList();
    for (StopPattern pattern : this.patterns) {
      byRoute.computeIfAbsent(pattern.id().routeId(), route -> new ArrayList<>()).add(pattern);
    }
  }

  /**
   * Of the patterns found for trips without a direction, keeps those that no direction explains.
   */
  public static Network of(Collection<StopPattern> found) {
    Network all = new Network(found);
    List<StopPattern> kept = new ArrayList<>();
    for (List<StopPattern> route : all.byRoute.values()) {
      int number = 0;
      for (StopPattern pattern : route) {
        if (directed(pattern)) {
          kept.add(pattern);
        } else if (route.stream().noneMatch(p -> directed(p) && p.order().holds(pattern.stops()))) {
          kept.add(pattern.numbered(++number));
        }
      }
    }
    return new Network(kept);
  }

  private static boolean directed(StopPattern pattern) {
    return !pattern.id().direction().isEmpty();
  }

  public List<StopPattern> patterns() {
    return patterns;
  }

  /**
   * The pattern of its own route direction that a trip fits best. A tie goes to the one with its
   * scheduled stops, and then to the more travelled. A trip without a direction may take any, if
   * its stops tell which.
   */
  public Optional<StopPattern> nearest(Trip trip) {
    String direction = trip.route().direction();
    List<String> stops = trip.stops();
    List<String> scheduled = trip.schedule().fromFeed() ? trip.schedule().stops() : List.of();
    List<StopPattern> candidates =
        ofRoute(trip.route().routeId()).stream()
            .filter(pattern -> direction.isEmpty() || pattern.id().direction().equals(direction))
            .toList();
    return Optional.of(candidates)
        .filter(some -> !some.isEmpty())
        .map(some -> nearest(some, stops))
        .map(tied -> scheduled.isEmpty() || tied.size() == 1 ? tied : nearest(tied, scheduled))
        .filter(
            tied ->
                !directed(tied.get(0))
                    || tied.stream().map(pattern -> pattern.id().direction()).distinct().count()
                        == 1)
        .map(tied -> tied.get(0));
  }

  public List<StopPattern> ofRoute(String routeId) {
    return byRoute.getOrDefault(routeId, List.of());
  }

  private static List<StopPattern> nearest(List<StopPattern> patterns, List<String> stops) {
    return patterns.stream()
        .collect(
            Collectors.groupingBy(
                pattern -> pattern.order().distance(stops), TreeMap::new, Collectors.toList()))
        .firstEntry()
        .getValue();
  }

  public Optional<StopPattern> find(PatternId id) {
    return ofRoute(id.routeId()).stream().filter(pattern -> pattern.id().equals(id)).findFirst();
  }

  public StopPattern pattern(PatternId id) {
    return find(id).orElseThrow();
  }

  public Set<String> routes() {
    return Set.copyOf(byRoute.keySet());
  }
}
