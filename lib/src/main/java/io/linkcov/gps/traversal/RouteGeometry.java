package io.linkcov.gps.traversal;

import io.linkcov.gps.way.Ways;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Shapes;
import io.linkcov.records.visit.Place;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The feeds with their shapes, which say where each trip and route goes. */
public final class RouteGeometry implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double SQUARES_A_DEGREE = 10;

  private final Timetable timetable;
  private final Map<String, Shapes> shapes;

  /** The squares of the map that have a stop, or lie next to one that has. */
  private final Set<List<Long>> served = new HashSet<>();

  /** Built again on each executor. */
  private transient @Nullable Map<String, Ways> ways;

  /** Takes each feed's shapes by its name. */
  public RouteGeometry(Timetable timetable, Map<String, Shapes> shapes) {
    this.timetable = timetable;
    this.shapes = shapes;
    timetable.feeds().stream()
        .flatMap(feed -> feed.stops().byId().values().stream())
        .flatMap(stop -> Stream.ofNullable(stop.place()))
        .map(RouteGeometry::square)
        .distinct()
        .forEach(
            square ->
                IntStream.range(0, 9)
                    .forEach(
                        i ->
                            served.add(
                                List.of(square.get(0) + i / 3 - 1, square.get(1) + i % 3 - 1))));
  }

  private static List<Long> square(Place place) {
    return List.of(
        Math.round(SQUARES_A_DEGREE * place.latitude()),
        Math.round(SQUARES_A_DEGREE * place.longitude()));
  }

  /** Whether a place lies within about 10 to 20 km of a stop. */
  boolean serves(Place place) {
    return served.contains(square(place));
  }

  /**
   * The ways of a trip id in the feeds of some dates, which may be those of several towns. Those
   * whose trip runs on its date come first.
   */
  List<Ways.Choice> ofTrip(String id, List<LocalDate> dates) {
    List<Ways.Choice> running = new ArrayList<>(1);
    List<Ways.Choice> others = new ArrayList<>(1);
    for (LocalDate date : dates) {
      for (Feed feed : timetable.on(date)) {
        of(feed)
            .ofTrip(id)
            .ifPresent(
                choice ->
                    (feed.dates().runs(choice.trip().service(), date) ? running : others)
                        .add(choice));
      }
    }
    Set<String> feeds = new HashSet<>();
    running.addAll(others);
    running.removeIf(choice -> !feeds.add(choice.feed().name()));
    return running;
  }

  /** The ways of a route in each feed that has it on a date. */
  List<List<Ways.Choice>> ofRoute(String route, LocalDate date) {
    return timetable.on(date).stream()
        .map(feed -> of(feed).ofRoute(route))
        .filter(choices -> !choices.isEmpty())
        .toList();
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
