package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.gps.timing.ErrorSums;
import io.linkcov.gps.timing.Occupancy;
import io.linkcov.gps.timing.PaceProfiles;
import io.linkcov.gps.timing.StopTimeEstimator;
import io.linkcov.gps.traversal.Locator;
import io.linkcov.gps.traversal.RouteGeometry;
import io.linkcov.gps.traversal.Track;
import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Shapes;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.Timetable;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A feed drawn in metres east and north, and positions taken through all the rules as the Spark
 * jobs do it.
 */
public final class Town {
  public static final LocalDate DATE = LocalDate.of(2026, 3, 2);
  public static final long NOON = 1000 * DATE.atTime(12, 0).toEpochSecond(ZoneOffset.UTC);
  private static final double METRES_A_DEGREE = Math.toRadians(Place.EARTH_METRES);

  private final Map<String, Stops.Stop> stops = new HashMap<>();
  private final Map<String, ScheduledTrip> scheduled = new HashMap<>();
  private final Map<String, String> shapeIds = new HashMap<>();
  private final Map<String, double[]> shapes = new HashMap<>();
  public final Map<String, TripTimes> times = new HashMap<>();
  public final List<Position> positions = new ArrayList<>();
  public Notices notices;
  public List<Trip> trips;

  public static Place at(double east, double north) {
    return new Place(1 + north / METRES_A_DEGREE, 1 + east / METRES_A_DEGREE);
  }

  public Town stop(String id, double east, double north) {
    stops.put(id, new Stops.Stop(id, "", "", at(east, north)));
    return this;
  }

  /** A trip of route 1. Its shape has each point's metres east and north in turn, or is empty. */
  public Town trip(String id, String direction, String calls, double... shape) {
    scheduled.put(
        id,
        new ScheduledTrip(new RouteDirection("1", direction), "", List.of(calls.split(" ", -1))));
    shapeIds.put(id, Arrays.toString(shape));
    shapes.put(
        Arrays.toString(shape),
        IntStream.range(0, shape.length / 2)
            .mapToObj(i -> at(shape[2 * i], shape[2 * i + 1]))
            .flatMapToDouble(place -> DoubleStream.of(place.latitude(), place.longitude()))
            .toArray());
    return this;
  }

  public Town seen(String route, String trip, double second, Place place) {
    return seen(route, trip, "", "bus", second, place);
  }

  public Town seen(
      String route, String trip, String start, String vehicle, double second, Place place) {
    positions.add(
        new Position(
            new RouteDirection(route, ""),
            trip,
            "",
            start,
            vehicle,
            place,
            NOON + Math.round(1000 * second),
            0,
            null,
            new Origin("gps.csv", positions.size() + 2)));
    return this;
  }

  private Feed feed(String name) {
    return new Feed(name, scheduled, Map.of(), new Stops(stops), FeedDates.ANY, List.of(), times);
  }

  private List<Position> underOneName() {
    List<Position> all = new ArrayList<>();
    positions.stream()
        .collect(Collectors.groupingBy(Position::tripId))
        .forEach(
            (trip, rows) -> {
              List<String> names =
                  trip.isEmpty()
                      ? rows.stream().map(Position::vehicleId).toList()
                      : VehicleChanges.names(rows);
              for (int i = 0; i < rows.size(); i++) {
                Position row = rows.get(i);
                all.add(
                    new Position(
                        row.route(),
                        trip,
                        "",
                        row.tripStart(),
                        names.get(i),
                        row.place(),
                        row.millis(),
                        0,
                        null,
                        row.origin()));
              }
            });
    return all;
  }

  /** Also checks that each position is accounted for. */
  public Town run(Town... neighbours) {
    notices = new Notices();
    List<Feed> feeds = new ArrayList<>(List.of(feed("feed")));
    Map<String, Shapes> drawn = new HashMap<>(Map.of("feed", new Shapes(shapeIds, shapes)));
    for (Town other : neighbours) {
      drawn.put("feed" + feeds.size(), new Shapes(other.shapeIds, other.shapes));
      feeds.add(other.feed("feed" + feeds.size()));
    }
    Locator locator =
        new Locator(
            new RouteGeometry(new Timetable(feeds).forPositions(), drawn),
            Duration.ofMinutes(2),
            Duration.ofSeconds(150));
    List<Track> tracks = new ArrayList<>();
    new VehicleDays(
            underOneName().stream()
                .sorted(
                    Comparator.<Position, String>comparing(
                            row -> row.vehicleId().isEmpty() ? row.tripId() : row.vehicleId())
                        .thenComparingLong(Position::millis))
                .iterator())
        .forEachRemaining(shift -> tracks.addAll(locator.locate(shift, notices)));
    Occupancy occupancy = new Occupancy();
    tracks.forEach(occupancy::add);
    PaceProfiles paces = occupancy.paces();
    ErrorSums sums = new ErrorSums();
    tracks.forEach(track -> sums.add(track, paces));
    StopTimeEstimator clock = new StopTimeEstimator(paces, sums.errors());
    trips =
        tracks.stream()
            .flatMap(track -> clock.trip(track, stop -> stop, notices).stream())
            .toList();
    assertThat(
            trips.stream().flatMap(trip -> trip.calls().stream()).mapToLong(Call::rows).sum()
                + notices.rowsSetAside())
        .as("positions accounted for")
        .isEqualTo(positions.size());
    return this;
  }
}
