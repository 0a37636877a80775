package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.container.Containers;
import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.Text;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.Notice;
import io.linkcov.records.visit.RouteDirection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** Reads a GTFS folder or zip. */
public final class GtfsFeed {
  private GtfsFeed() {}

  /**
   * The feeds at a path: one, unless it holds a folder or an archive for each of several.
   *
   * @param encoding that of files which are not UTF-8, or empty to tell it from the bytes
   */
  public static List<Feed> read(Storage storage, String given, String encoding) {
    return each(storage, "--gtfs", given, encoding, GtfsFeed::read);
  }

  /** Reads something of one feed. */
  interface Reader<T> {
    T read(FeedFiles files) throws IOException;
  }

  /** Takes the flag that names the path, for messages. */
  static <T> List<T> each(
      Storage storage, String flag, String given, String encoding, Reader<T> reader) {
    Path path = storage.resolve(given);
    if (!storage.exists(path)) {
      throw new UserError(flag + " " + given + ": no such file or folder.");
    }
    List<T> feeds = new ArrayList<>();
    for (FeedFiles files : orRefuse(flag, given, () -> FeedFiles.at(storage, path, encoding))) {
      feeds.add(orRefuse(flag, given, () -> reader.read(files)));
    }
    if (feeds.isEmpty()) {
      throw new UserError(
          flag + " " + Storage.show(path) + " has no trips.txt. It must be a GTFS folder or zip.");
    }
    return feeds;
  }

  static <T> T orRefuse(String flag, String given, Storage.Action<T> reading) {
    try {
      return reading.run();
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError(flag + " " + given + " cannot be read: " + Containers.reason(e) + ".", e);
    }
  }

  /**
   * The file of {@code --stops}, which has the form of a feed's {@code stops.txt}.
   *
   * @param flaws takes what is odd about it
   */
  public static Stops stops(
      Storage storage, String given, String encoding, Consumer<Notice> flaws) {
    Path path = storage.resolve(given);
    if (!storage.isFile(path)) {
      throw new UserError("--stops " + given + ": no such file.");
    }
    FeedFiles file =
        orRefuse("--stops", given, () -> FeedFiles.ofOne(storage, path, "stops", encoding));
    Stops stops = orRefuse("--stops", given, () -> StopsFile.read(file, List.of()));
    if (stops.byId().values().stream()
        .allMatch(stop -> stop.place() == null && stop.name().isEmpty())) {
      throw new UserError(
          "--stops "
              + given
              + " gives no stop a name or a place. Its columns are stop_id, stop_name, stop_lat"
              + " and stop_lon.");
    }
    file.notices().forEach(flaws);
    return stops;
  }

  static Feed read(FeedFiles files) throws IOException {
    StopTimesFile calls = StopTimesFile.read(files);
    Map<String, List<String>> orders = calls.orders();
    Map<String, TripTimes> times = calls.times();
    Map<String, ScheduledTrip> trips = trips(files, orders);
    if (trips.isEmpty()) {
      files.flaw("trips", "it has no trip");
    } else if (orders.isEmpty() && files.has("stop_times")) {
      files.flaw("stop_times", "it gives no trip its stops, so trip ids cannot be checked");
    }
    Map<String, String> shortNames = new HashMap<>();
    files.read(
        "routes",
        List.of("route_id"),
        row -> shortNames.put(row.needed("route_id"), row.id("route_short_name")));
    shortNames.values().removeIf(String::isEmpty);
    Stops stops = StopsFile.read(files, calls.distinctOrders());
    FeedDates dates = CalendarFiles.read(files);
    return new Feed(files.name(), trips, shortNames, stops, dates, files.notices(), times);
  }

  private static Map<String, ScheduledTrip> trips(FeedFiles files, Map<String, List<String>> orders)
      throws IOException {
    Map<String, ScheduledTrip> trips = new HashMap<>();
    Map<ScheduledTrip, ScheduledTrip> shared = new HashMap<>();
    Set<String> ambiguous = new HashSet<>();
    files.read(
        "trips",
        List.of("trip_id", "route_id"),
        row -> {
          String id = row.needed("trip_id");
          ScheduledTrip trip =
              new ScheduledTrip(
                  new RouteDirection(
                      row.needed("route_id").intern(), row.optional("direction_id").intern()),
                  row.id("service_id").intern(),
                  orders.getOrDefault(id, List.of()));
          ScheduledTrip before = trips.putIfAbsent(id, shared.computeIfAbsent(trip, same -> same));
          if (before != null && !before.route().equals(trip.route())) {
            ambiguous.add(id);
            throw new Malformed(
                "trip_id "
                    + Text.quote(id)
                    + " is also on another route or direction, so it is not used");
          }
        });
    trips.keySet().removeAll(ambiguous);
    return trips;
  }
}
