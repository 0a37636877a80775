package io.linkcov.trips.pattern;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.Place;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the name and place of a log's stop. A list of stops comes before the feeds, a newer feed
 * before an older, and an id before the code on a sign.
 */
public final class StopDirectory {
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Place> places = new HashMap<>();

  public StopDirectory(Timetable timetable) {
    List<Stops> sources =
        Stream.concat(
                Stream.of(timetable.listed()),
                timetable.feeds().stream()
                    .sorted(
                        Comparator.<Feed, LocalDate>comparing(feed -> feed.dates().first())
                            .reversed())
                    .map(Feed::stops))
            .toList();
    sources.forEach(stops -> stops.byId().forEach(this::add));
    for (Stops stops : sources) {
      // Stops that share a code or a name lie apart, so neither says where the log's one is.
      for (Function<Stops.Stop, String> label :
          List.<Function<Stops.Stop, String>>of(Stops.Stop::code, Stops.Stop::name)) {
        stops.byId().values().stream()
            .collect(Collectors.groupingBy(label))
            .forEach(
                (text, alike) -> {
                  if (alike.size() == 1 && !text.isEmpty()) {
                    add(text, alike.get(0));
                  }
                });
      }
    }
    timetable.listed().byId().forEach((id, stop) -> names.computeIfAbsent(id, same -> stop.name()));
  }

  private void add(String id, Stops.Stop stop) {
    if (stop.place() != null) {
      places.putIfAbsent(id, stop.place());
    }
  }

  /** The pattern, with the listed name for each stop that had none. */
  public StopPattern named(StopPattern pattern) {
    return pattern.withNames(
        IntStream.range(0, pattern.stops().size())
            .mapToObj(
                i ->
                    pattern.names().get(i).isEmpty()
                        ? names.getOrDefault(pattern.stops().get(i), "")
                        : pattern.names().get(i))
            .toList());
  }

  /** By the ids that a log may use. */
  public Map<String, Place> places() {
    return places;
  }
}
