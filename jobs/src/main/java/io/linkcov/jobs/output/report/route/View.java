package io.linkcov.jobs.output.report.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.platform.storage.Json;
import io.linkcov.records.visit.Place;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * One pattern on one day type: what a route's page shows at a time, and loads as one file.
 *
 * @param stops each stop's name, or its id where it has none
 * @param places each stop's latitude and longitude, or nothing where those are not known
 * @param fits one for each period with trips
 */
public record View(
    Title title,
    List<String> stops,
    List<String> stopIds,
    List<List<Double>> places,
    List<FitFacts> fits)
    implements Serializable {
  /** Enough to name a view, and to link to it. */
  public record Title(
      String id,
      String route,
      String direction,
      int pattern,
      String dayType,
      String from,
      String to,
      int links,
      boolean fitted)
      implements Serializable {}

  static View of(
      StopPattern pattern, Map<String, Place> places, String dayType, List<FitFacts> fits) {
    PatternId id = pattern.id();
    List<String> stops = stopNames(pattern);
    return new View(
        new Title(
            id(id, dayType),
            id.routeId(),
            id.direction(),
            id.number(),
            dayType,
            stops.get(0),
            stops.get(pattern.links()),
            pattern.links(),
            fits.stream().anyMatch(FitFacts::hasPosterior)),
        stops,
        pattern.stops(),
        pattern.stops().stream()
            .map(places::get)
            .map(
                place ->
                    place == null
                        ? List.<Double>of()
                        : List.of(place.latitude(), place.longitude()))
            .toList(),
        fits);
  }

  /** Safe as a file's name whatever the route is called, and the same in every run. */
  static String id(PatternId pattern, String dayType) {
    String key =
        Json.compact(List.of(pattern.routeId(), pattern.direction(), pattern.number(), dayType));
    return UUID.nameUUIDFromBytes(key.getBytes(UTF_8)).toString().replace("-", "").substring(0, 16);
  }

  public static List<String> stopNames(StopPattern pattern) {
    return IntStream.rangeClosed(0, pattern.links())
        .mapToObj(
            i -> (pattern.names().get(i).isEmpty() ? pattern.stops() : pattern.names()).get(i))
        .toList();
  }

  /** Names the data that all views of a route direction share. */
  public static String serviceId(String route, String direction) {
    return "service-" + id(new PatternId(route, direction, 0), "");
  }
}
