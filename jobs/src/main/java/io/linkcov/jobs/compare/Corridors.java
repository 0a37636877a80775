package io.linkcov.jobs.compare;

import io.linkcov.change.Corridor;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the stops that {@code --corridor} names, by their ids or else by their names. */
final class Corridors {
  private static final String BETWEEN = "..";

  private final Network network;

  /** Each stop's name, or its id where it has none. */
  private final SortedMap<String, String> names = new TreeMap<>();

  Corridors(Network network, Set<String> served) {
    this.network = network;
    served.forEach(id -> names.put(id, id));
    for (StopPattern pattern : network.patterns()) {
      IntStream.rangeClosed(0, pattern.links())
          .forEach(
              stop ->
                  names.put(
                      pattern.stops().get(stop),
                      pattern.names().get(stop).isEmpty()
                          ? pattern.stops().get(stop)
                          : pattern.names().get(stop)));
    }
  }

  Map<String, String> names() {
    return names;
  }

  /** What can be refused before any visit is read. */
  static void checkForm(String given) {
    if (!given.matches("(?s).+[.][.].+")) {
      throw new UserError(
          "--corridor " + Text.quote(given) + " must be two stops, such as 2722..2729.");
    }
  }

  Corridor find(String given) {
    // A name may itself end in a dot.
    int cut =
        IntStream.range(1, given.length())
            .filter(at -> given.startsWith(BETWEEN, at) && !ids(given.substring(0, at)).isEmpty())
            .findFirst()
            .orElse(given.indexOf(BETWEEN, 1));
    String from = given.substring(0, cut).strip();
    String to = given.substring(cut + BETWEEN.length()).strip();
    for (String stop : List.of(from, to)) {
      if (ids(stop).isEmpty()) {
        throw new UserError(
            Text.printable(
                Text.format(
                    "--corridor: no trip of these dates serves a stop %s. Did you mean %s? The"
                        + " stops are %s.",
                    Text.quote(stop),
                    Text.quote(
                        Text.nearest(
                            stop,
                            Stream.concat(names.keySet().stream(), names.values().stream())
                                .toList())),
                    listed(names.keySet().stream()))));
      }
    }
    Corridor corridor = new Corridor(from, to, ids(from), ids(to));
    boolean onPatterns =
        Stream.of(corridor.fromIds(), corridor.toIds())
            .allMatch(
                ids ->
                    network.patterns().stream()
                        .anyMatch(pattern -> !Collections.disjoint(pattern.stops(), ids)));
    if (onPatterns && corridor.links(network).findAny().isEmpty()) {
      String later =
          listed(
              network.patterns().stream()
                  .flatMap(
                      pattern ->
                          pattern.stops().stream()
                              .dropWhile(stop -> !corridor.fromIds().contains(stop))
                              .skip(1)));
      throw new UserError(
          Text.printable(
              Text.format(
                  "--corridor: no route drives from %s to %s. %s",
                  Text.quote(from),
                  Text.quote(to),
                  later.isEmpty()
                      ? "Every route ends at the first."
                      : "After the first come " + later + ".")));
    }
    return corridor;
  }

  private Set<String> ids(String stop) {
    return names.containsKey(stop.strip())
        ? Set.of(stop.strip())
        : names.keySet().stream()
            .filter(id -> stop.strip().equalsIgnoreCase(names.get(id)))
            .collect(Collectors.toSet());
  }

  private String listed(Stream<String> ids) {
    return Text.some(
        ids.distinct()
            .map(id -> id.equals(names.get(id)) ? id : id + " (" + names.get(id) + ")")
            .toList(),
        20);
  }
}
