package io.linkcov.jobs.logs.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.linkcov.jobs.logs.container.CsvRows;
import io.linkcov.jobs.logs.container.Lines;
import io.linkcov.jobs.logs.container.Rows;
import io.linkcov.jobs.logs.layout.Mapping;
import io.linkcov.jobs.storage.Storage;
import io.linkcov.jobs.terminal.UserError;
import io.linkcov.pattern.Timetable;
import io.linkcov.visit.RouteDirection;
import io.linkcov.visit.Trip;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the routes of trips, the stop orders and the stop names from a GTFS folder or zip. */
public final class GtfsFeed {
  /** A route direction's rarer scheduled orders are left for the logs to show. */
  private static final int MOST_ORDERS = 12;

  private final Storage storage;
  private final Path path;
  private final Map<String, RouteDirection> routes = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Integer> stopNumbers = new LinkedHashMap<>();

  /** Each trip's stops, packed as a sequence number above a stop's: a feed has millions. */
  private final Map<String, LongStream.Builder> calls = new HashMap<>();

  private GtfsFeed(Storage storage, Path path) {
    this.storage = storage;
    this.path = path;
  }

  public static Timetable read(Storage storage, String given) {
    Path path = storage.resolve(given);
    if (!storage.exists(path)) {
      throw new UserError("--gtfs " + given + ": no such file or folder.");
    }
    try {
      return new GtfsFeed(storage, path).read();
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError("--gtfs " + given + " cannot be read: " + e.getMessage(), e);
    }
  }

  private Timetable read() throws IOException {
    if (!table(
        "trips.txt",
        List.of("trip_id", "route_id"),
        List.of("direction_id"),
        row -> routes.put(row[0], new RouteDirection(row[1].intern(), row[2].intern())))) {
      throw new UserError(
          "--gtfs " + Storage.show(path) + " has no trips.txt. It must be a GTFS folder or zip.");
    }
    table("stops.txt", List.of("stop_id"), List.of("stop_name"), row -> names.put(row[0], row[1]));
    table(
        "stop_times.txt",
        List.of("trip_id", "stop_id", "stop_sequence"),
        List.of(),
        row -> {
          long stop = stopNumbers.computeIfAbsent(row[1], id -> stopNumbers.size());
          calls
              .computeIfAbsent(row[0], trip -> LongStream.builder())
              .add((Long.parseLong(row[2]) << 32) | stop);
        });
    return new Timetable(routes, orders(), names);
  }

  private Map<RouteDirection, List<List<String>>> orders() {
    List<String> stops = List.copyOf(stopNumbers.keySet());
    Map<RouteDirection, Map<List<String>, Integer>> counts = new HashMap<>();
    calls.forEach(
        (trip, packed) -> {
          RouteDirection route = routes.get(trip);
          List<String> order =
              packed.build().sorted().mapToObj(call -> stops.get((int) call)).toList();
          if (route != null && order.size() <= Trip.MAX_STOPS) {
            counts.computeIfAbsent(route, r -> new HashMap<>()).merge(order, 1, Integer::sum);
          }
        });
    Map<RouteDirection, List<List<String>>> orders = new HashMap<>();
    counts.forEach(
        (route, trips) ->
            orders.put(
                route,
                trips.entrySet().stream()
                    .sorted(
                        Map.Entry.<List<String>, Integer>comparingByValue()
                            .reversed()
                            .thenComparing(entry -> entry.getKey().toString()))
                    .limit(MOST_ORDERS)
                    .map(Map.Entry::getKey)
                    .toList()));
    return orders;
  }

  /** Passes on each row's needed and then optional cells. Returns whether the feed has the file. */
  private boolean table(
      String name, List<String> needed, List<String> optional, Consumer<String[]> action)
      throws IOException {
    InputStream in = open(name);
    if (in == null) {
      return false;
    }
    String file = Storage.show(path) + "/" + name;
    try (Rows rows = new CsvRows(new Lines(in, UTF_8, file, 1), ',', -1)) {
      Rows.Cells first = rows.next();
      List<String> header =
          first == null
              ? List.of()
              : Arrays.stream(first.values()).map(Mapping::normalise).toList();
      int[] columns =
          Stream.concat(needed.stream(), optional.stream())
              .mapToInt(c -> header.indexOf(Mapping.normalise(c)))
              .toArray();
      if (Arrays.stream(columns, 0, needed.size()).anyMatch(column -> column < 0)) {
        throw new UserError(
            file + ":1: the header needs the columns " + String.join(", ", needed) + ".");
      }
      for (Rows.Cells row = rows.next(); row != null; row = rows.next()) {
        String[] cells = row.values();
        try {
          action.accept(
              Arrays.stream(columns)
                  .mapToObj(c -> c < 0 || c >= cells.length ? "" : cells[c])
                  .toArray(String[]::new));
        } catch (NumberFormatException e) {
          throw new UserError(
              file + ":" + row.line() + ": stop_sequence is not a whole number.", e);
        }
      }
    }
    return true;
  }

  private @Nullable InputStream open(String name) throws IOException {
    FileSystem system = storage.of(path);
    if (system.getFileStatus(path).isDirectory()) {
      Path file = new Path(path, name);
      return system.exists(file) ? system.open(file) : null;
    }
    ZipInputStream zip = new ZipInputStream(system.open(path));
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (("/" + entry.getName()).endsWith("/" + name)) {
        return zip;
      }
    }
    zip.close();
    return null;
  }
}
