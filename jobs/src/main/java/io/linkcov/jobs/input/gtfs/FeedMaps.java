package io.linkcov.jobs.input.gtfs;

import io.linkcov.jobs.input.layout.Malformed;
import io.linkcov.jobs.platform.settings.LogSettings;
import io.linkcov.jobs.platform.storage.Storage;
import io.linkcov.jobs.platform.terminal.UserError;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.Shapes;
import io.linkcov.records.notice.Notices;
import io.linkcov.trips.pattern.Timetable;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What only positions need of GTFS feeds. Shapes are large, so they are read only when asked for.
 *
 * @param paths as {@code --gtfs} gives them
 */
public record FeedMaps(Storage storage, List<String> paths, String encoding) {
  /** The dates on which the zones of feeds without a calendar are compared. */
  private static final List<LocalDate> UNDATED =
      List.of(LocalDate.of(2024, 1, 1), LocalDate.of(2030, 1, 1));

  /** Feeds without an end often say 9999. */
  private static final int MOST_DAYS = 20 * 365;

  private record Point(int sequence, double latitude, double longitude) {}

  /** Null without a feed. Feeds whose zones show different times name none. */
  public LogSettings.@Nullable FeedZone zone() {
    Set<String> names = new TreeSet<>();
    NavigableSet<LocalDate> dates = new TreeSet<>();
    ofEachFeed(FeedMaps::zones).forEach(names::addAll);
    if (names.size() > 1) {
      for (FeedDates covered : ofEachFeed(CalendarFiles::read)) {
        dates.addAll(covered.dated() ? List.of(covered.first(), covered.last()) : UNDATED);
      }
    }
    List<ZoneId> zones =
        names.stream().filter(ZoneId.getAvailableZoneIds()::contains).map(ZoneId::of).toList();
    boolean agreed =
        !zones.isEmpty()
            && zones.stream().skip(1).allMatch(zone -> sameClock(zones.get(0), zone, dates));
    return paths.isEmpty() ? null : new LogSettings.FeedZone(agreed ? zones.get(0) : null);
  }

  /** Zones such as New York's and Toronto's differ only in their history. */
  private static boolean sameClock(ZoneId a, ZoneId b, NavigableSet<LocalDate> dates) {
    Instant start = dates.first().atStartOfDay().toInstant(ZoneOffset.UTC);
    long hours = 24 * Math.min(MOST_DAYS, ChronoUnit.DAYS.between(dates.first(), dates.last()) + 1);
    return LongStream.range(0, hours)
        .mapToObj(hour -> start.plus(hour, ChronoUnit.HOURS))
        .allMatch(time -> a.getRules().getOffset(time).equals(b.getRules().getOffset(time)));
  }

  /** Stop logs do not need the file, so a broken one costs only its zone. */
  private static Set<String> zones(FeedFiles files) throws IOException {
    Set<String> names = new HashSet<>();
    try {
      files.read(
          "agency", List.of("agency_timezone"), row -> names.add(row.text("agency_timezone")));
      return names;
    } catch (UserError e) {
      return Set.of();
    }
  }

  /**
   * Those of a timetable's feeds, by their names. Adds what is odd about their files to the
   * notices.
   */
  public Map<String, Shapes> shapes(Timetable timetable, Notices notices) {
    Set<String> wanted = timetable.feeds().stream().map(Feed::name).collect(Collectors.toSet());
    Map<String, Shapes> all = new HashMap<>();
    for (FeedFiles files : ofEachFeed(files -> files)) {
      if (wanted.contains(files.name())) {
        all.put(
            files.name(), GtfsFeed.orRefuse("--gtfs", files.name(), () -> shapes(files, notices)));
      }
    }
    return all;
  }

  private static Shapes shapes(FeedFiles files, Notices notices) throws IOException {
    Map<String, double[]> points = points(files);
    files.notices().forEach(notices::add);
    Map<String, String> ofTrips = new HashMap<>();
    if (!points.isEmpty()) {
      files.read(
          "trips",
          List.of("trip_id"),
          row -> ofTrips.putIfAbsent(row.id("trip_id"), row.optional("shape_id").intern()));
    }
    return new Shapes(ofTrips, points);
  }

  private static Map<String, double[]> points(FeedFiles files) throws IOException {
    Map<String, List<Point>> shapes = new HashMap<>();
    files.read(
        "shapes",
        List.of("shape_id", "shape_pt_lat", "shape_pt_lon", "shape_pt_sequence"),
        row -> {
          Point point =
              new Point(
                  row.whole("shape_pt_sequence"),
                  degrees(row, "shape_pt_lat", 90),
                  degrees(row, "shape_pt_lon", 180));
          if (point.latitude == 0 && point.longitude == 0) {
            throw new Malformed("its point lies at 0, 0");
          }
          shapes.computeIfAbsent(row.needed("shape_id"), id -> new ArrayList<>()).add(point);
        });
    Map<String, double[]> points = new HashMap<>();
    shapes.forEach(
        (id, line) ->
            points.put(
                id,
                line.stream()
                    .sorted(Comparator.comparingInt(Point::sequence))
                    .flatMapToDouble(point -> DoubleStream.of(point.latitude, point.longitude))
                    .toArray()));
    return points;
  }

  private static double degrees(FeedRow row, String column, int most) throws Malformed {
    double degrees = StopsFile.degrees(row.text(column));
    if (Math.abs(degrees) <= most) {
      return degrees;
    }
    throw row.wrong(column, "is not in degrees");
  }

  private <T> List<T> ofEachFeed(GtfsFeed.Reader<T> reader) {
    return paths.stream()
        .flatMap(path -> GtfsFeed.each(storage, "--gtfs", path, encoding, reader).stream())
        .toList();
  }

  /** The agency's zone: the setting's, or else the feeds' own. */
  public @Nullable ZoneId zoneOr(@Nullable ZoneId setting) {
    return setting != null
        ? setting
        : Optional.ofNullable(zone()).map(LogSettings.FeedZone::zone).orElse(null);
  }
}
