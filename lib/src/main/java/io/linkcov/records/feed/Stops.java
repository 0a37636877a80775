package io.linkcov.records.feed;

import io.linkcov.records.visit.Place;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A feed's stops and stations. */
public record Stops(Map<String, Stop> byId) implements Serializable {
  public static final Stops NONE = new Stops(Map.of());

  /**
   * One row of {@code stops.txt}. Text that it does not give is empty.
   *
   * @param code the number on its sign
   * @param station the id of its station, if it is one of several bays there
   */
  public record Stop(String name, String code, String station, @Nullable Place place)
      implements Serializable {
    public Stop(String name, String code, String station) {
      this(name, code, station, null);
    }
  }

  private static final Stop UNKNOWN = new Stop("", "", "");

  public Stop get(String id) {
    return byId.getOrDefault(id, UNKNOWN);
  }

  /** The id that stands for a stop in patterns: its station's if it is a bay, and else its own. */
  public String place(String id) {
    String station = get(id).station();
    return station.isEmpty() ? id : station;
  }

  /**
   * These stops, with the given bays as stops of their own, and so the others of their stations.
   */
  public Stops keepingApart(Set<String> bays) {
    Set<String> stations = bays.stream().map(bay -> get(bay).station()).collect(Collectors.toSet());
    Map<String, Stop> apart = new HashMap<>(byId);
    apart.replaceAll(
        (id, stop) ->
            stations.contains(stop.station())
                ? new Stop(stop.name(), stop.code(), "", stop.place())
                : stop);
    return new Stops(apart);
  }

  /** All that a log may call a stop. */
  public List<String> names(String id) {
    return Stream.of(id, place(id), get(id).code(), get(id).name())
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
