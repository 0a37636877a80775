package io.linkcov.jobs.logs.gtfs;

import io.linkcov.feed.Stops;
import io.linkcov.jobs.terminal.Text;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Reads {@code stops.txt}. */
final class StopsFile {
  private record Entry(String name, String code, String type, String parent) {
    /** Entrances and corridors have a station too, but no bus calls at them. */
    boolean boards() {
      return type.isEmpty() || type.equals("0") || type.equals("4");
    }
  }

  private StopsFile() {}

  /** Takes the trips' stops too, which a feed without this file still has. */
  static Stops read(FeedFiles files, Collection<List<String>> orders) throws IOException {
    Map<String, Entry> entries = new HashMap<>();
    files.read(
        "stops",
        List.of("stop_id"),
        row -> {
          Entry entry =
              new Entry(
                  row.text("stop_name"),
                  row.optional("stop_code"),
                  row.optional("location_type"),
                  row.optional("parent_station"));
          Entry before = entries.putIfAbsent(row.needed("stop_id"), entry);
          if (before != null && !before.equals(entry)) {
            throw row.wrong("stop_id", "comes twice, and the first is used");
          }
        });
    Map<String, Long> bays =
        entries.values().stream()
            .collect(
                Collectors.groupingBy(entry -> station(entry, entries), Collectors.counting()));
    Map<String, Stops.Stop> stops = new HashMap<>();
    entries.forEach(
        (id, entry) -> {
          // A station's only stop keeps its own id.
          String station = station(entry, entries);
          stops.put(
              id,
              new Stops.Stop(
                  entry.name, entry.code, bays.getOrDefault(station, 0L) > 1 ? station : ""));
        });
    orders.stream()
        .distinct()
        .flatMap(List::stream)
        .forEach(id -> stops.putIfAbsent(id, new Stops.Stop("", "", "")));
    SortedSet<String> unlisted =
        entries.values().stream()
            .map(Entry::parent)
            .filter(parent -> !parent.isEmpty() && !entries.containsKey(parent))
            .collect(Collectors.toCollection(TreeSet::new));
    if (!unlisted.isEmpty()) {
      files.flaw(
          "stops",
          "it has no row for the parent_station "
              + Text.some(unlisted, 3)
              + ", so those bays stay apart");
    }
    return new Stops(stops);
  }

  /** A boarding area's parent is a platform, whose parent is the station. */
  private static String station(Entry entry, Map<String, Entry> entries) {
    Entry parent = entries.get(entry.parent);
    if (parent == null || !entry.boards()) {
      return "";
    }
    return entries.containsKey(parent.parent) ? parent.parent : entry.parent;
  }
}
