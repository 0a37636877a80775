package io.linkcov.gps.position;

import io.linkcov.gps.way.Ways;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Shapes;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The feeds with their shapes, which say where each trip and route goes. */
public final class RouteGeometry implements Serializable {
  private static final long serialVersionUID = 1;

  private final Timetable timetable;
  private final Map<String, Shapes> shapes;

  /** Built again on each executor. */
  private transient @Nullable Map<String, Ways> ways;

  /** Takes each feed's shapes by its name. */
  public RouteGeometry(Timetable timetable, Map<String, Shapes> shapes) {
    this.timetable = timetable;
    this.shapes = shapes;
  }

  /** The way of a trip id in the feeds of some dates. A trip that runs on its date comes first. */
  Optional<Ways.Choice> ofTrip(String id, List<LocalDate> dates) {
    Optional<Ways.Choice> any = Optional.empty();
    for (LocalDate date : dates) {
      for (Feed feed : timetable.on(date)) {
        Optional<Ways.Choice> choice = of(feed).ofTrip(id);
        if (choice.filter(found -> feed.dates().runs(found.trip().service(), date)).isPresent()) {
          return choice;
        }
        any = any.or(() -> choice);
      }
    }
    return any;
  }

  /** Those of the first feed that has the route on a date. */
  List<Ways.Choice> ofRoute(String route, LocalDate date) {
    return timetable.on(date).stream()
        .map(feed -> of(feed).ofRoute(route))
        .filter(choices -> !choices.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private synchronized Ways of(Feed feed) {
    if (ways == null) {
      ways = new HashMap<>();
    }
    return ways.computeIfAbsent(
        feed.name(), name -> new Ways(feed, shapes.getOrDefault(name, Shapes.NONE)));
  }

  public Timetable timetable() {
    return timetable;
  }

  public long fingerprint() {
    return shapes.values().stream().mapToLong(Shapes::fingerprint).sum();
  }
}
