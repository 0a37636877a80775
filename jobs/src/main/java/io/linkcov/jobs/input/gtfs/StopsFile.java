package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.visit.Place;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code stops.txt}. */
final class StopsFile {
  private record Entry(
      String name, String code, String type, String parent, @Nullable Place place) {
    /** Entrances and corridors have a station too, but no bus calls at them. */
    boolean boards() {
      return type.isEmpty() || type.equals("0") || type.equals("4");
    }
  }

  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+([.,]\\d*)?([eE][-+]?\\d+)?");

  private StopsFile() {}

  /** Takes the trips' stops too, which a feed without this file still has. */
  static Stops read(FeedFiles files, Collection<List<String>> orders) throws IOException {
    Map<String, Entry> entries = new HashMap<>();
    SortedSet<String> unplaced = new TreeSet<>();
    files.read(
        "stops",
        List.of("stop_id"),
        row -> {
          Entry entry =
              new Entry(
                  row.text("stop_name"),
                  row.optional("stop_code"),
                  row.optional("location_type"),
                  row.optional("parent_station"),
                  place(row, unplaced));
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
                  entry.name,
                  entry.code,
                  bays.getOrDefault(station, 0L) > 1 ? station : "",
                  entry.place));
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
    if (!unplaced.isEmpty()) {
      files.flaw(
          "stops",
          "stop_lat and stop_lon are not degrees at the stop "
              + Text.some(unplaced, 3)
              + ", which is left off the maps");
    }
    return new Stops(stops);
  }

  /**
   * A wrong place costs a stop nothing else. Some feeds write 0, 0 for a place that is not known.
   */
  private static @Nullable Place place(FeedRow row, Set<String> unplaced) throws Malformed {
    if (row.optional("stop_lat").isEmpty() && row.optional("stop_lon").isEmpty()) {
      return null;
    }
    double latitude = degrees(row.optional("stop_lat"));
    double longitude = degrees(row.optional("stop_lon"));
    if (Math.abs(latitude) <= 90
        && Math.abs(longitude) <= 180
        && (latitude != 0 || longitude != 0)) {
      return new Place(latitude, longitude);
    }
    unplaced.add(row.text("stop_id"));
    return null;
  }

  /** NaN for text that is no number. */
  static double degrees(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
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
