package io.linkcov.change;

import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The way from one stop to a later one, on whichever routes drive it.
 *
 * @param from its first stop as the user wrote it: an id, or a name that several ids may have
 */
public record Corridor(String from, String to, Set<String> fromIds, Set<String> toIds)
    implements Serializable {
  /** The places in a list of stops between which it runs. A loop may drive it more than once. */
  public List<Stretch> within(List<String> stops) {
    List<Stretch> found = new ArrayList<>();
    int entered = -1;
    for (int place = 0; place < stops.size(); place++) {
      if (entered >= 0 && toIds.contains(stops.get(place))) {
        found.add(new Stretch(entered, place));
        entered = -1;
      }
      entered = fromIds.contains(stops.get(place)) ? place : entered;
    }
    return found;
  }

  /** Its street links on all patterns, each as its two stops. */
  public Stream<List<String>> links(Network network) {
    return network.patterns().stream()
        .map(StopPattern::stops)
        .flatMap(
            stops ->
                within(stops).stream()
                    .flatMap(
                        part ->
                            IntStream.range(part.from(), part.to())
                                .mapToObj(stop -> List.of(stops.get(stop), stops.get(stop + 1)))));
  }
}
