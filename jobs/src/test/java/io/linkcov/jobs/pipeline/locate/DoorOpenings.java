package io.linkcov.jobs.pipeline.locate;

import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.VehicleDays;
import io.linkcov.gps.timing.ErrorSums;
import io.linkcov.gps.timing.Occupancy;
import io.linkcov.gps.timing.PaceProfiles;
import io.linkcov.gps.timing.StopTimeEstimator;
import io.linkcov.gps.traversal.Locator;
import io.linkcov.gps.traversal.RouteGeometry;
import io.linkcov.gps.traversal.Track;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.input.gtfs.GtfsFeed;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.trips.pattern.Timetable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** A city's positions at one a second, and the times when its buses opened their doors. */
final class DoorOpenings {
  /**
   * Seconds from the doors' times, about their median offset, averaged over all ways to thin the
   * positions.
   */
  record Scatter(double stops, double mean, double median, double ninetieth) {}

  private static final double PLAIN_METRES_BEFORE = 25;

  private final List<Position> positions = new ArrayList<>();
  private final Map<List<String>, Long> doors = new HashMap<>();
  private final Locator locator;

  DoorOpenings(Path city) {
    Results sql = new Results(city);
    for (String row :
        sql.rows(
            "SELECT trip_id, vehicle_id, epoch_ms(timestamp), latitude, longitude FROM '"
                + city.resolve("positions.csv.gz")
                + "' ORDER BY 2, 3")) {
      String[] cells = row.split("\\|", -1);
      positions.add(
          new Position(
              new RouteDirection("", ""),
              cells[0],
              "",
              "",
              cells[1],
              new Place(Double.parseDouble(cells[3]), Double.parseDouble(cells[4])),
              Long.parseLong(cells[2]),
              0,
              null,
              new Origin("", positions.size())));
    }
    for (String row :
        sql.rows(
            "SELECT trip_id, stop_id, min(epoch_ms(time)) FROM '"
                + city.resolve("doors-opened.csv")
                + "' GROUP BY ALL")) {
      String[] cells = row.split("\\|", -1);
      doors.put(List.of(cells[0], cells[1]), Long.valueOf(cells[2]));
    }
    Timetable timetable =
        new Timetable(
            GtfsFeed.read(Commands.cluster().storage(), city.resolve("gtfs").toString(), ""));
    locator =
        new Locator(
            new RouteGeometry(timetable, Map.of()), Duration.ofMinutes(2), Duration.ofSeconds(150));
  }

  Scatter scatter(int gap, boolean plain) {
    double[] sums = new double[4];
    for (int phase = 0; phase < gap; phase++) {
      double[] errors = errors(gap, phase, plain);
      double offset = StatUtils.percentile(errors, 50);
      double[] sizes = Arrays.stream(errors).map(error -> Math.abs(error - offset)).toArray();
      double[] found = {
        sizes.length,
        StatUtils.mean(sizes),
        StatUtils.percentile(sizes, 50),
        StatUtils.percentile(sizes, 90)
      };
      Arrays.setAll(sums, i -> sums[i] + found[i] / gap);
    }
    return new Scatter(sums[0], sums[1], sums[2], sums[3]);
  }

  private double[] errors(int gap, int phase, boolean plain) {
    List<Track> tracks = new ArrayList<>();
    new VehicleDays(
            positions.stream()
                .filter(position -> position.millis() / 1000 % gap == phase)
                .iterator())
        .forEachRemaining(shift -> tracks.addAll(locator.locate(shift, new Notices())));
    Occupancy occupancy = new Occupancy();
    tracks.forEach(occupancy::add);
    PaceProfiles paces = occupancy.paces();
    ErrorSums sums = new ErrorSums();
    tracks.forEach(track -> sums.add(track, paces));
    StopTimeEstimator clock = new StopTimeEstimator(paces, sums.errors());
    return tracks.stream()
        .flatMapToDouble(
            track ->
                clock.trip(track, stop -> stop, new Notices()).orElseThrow().calls().stream()
                    .filter(
                        call ->
                            call.sequence() > 1
                                && doors.containsKey(List.of(track.id(), call.stopId())))
                    .mapToDouble(
                        call ->
                            (doors.get(List.of(track.id(), call.stopId()))
                                    - (plain ? interpolated(track, call) : call.times().first()))
                                / 1000.0))
        .toArray();
  }

  private static long interpolated(Track track, Call call) {
    double along = track.marks().alongs()[call.sequence() - 1] - PLAIN_METRES_BEFORE;
    float[] alongs = track.alongs();
    int after =
        IntStream.range(1, alongs.length)
            .filter(i -> alongs[i] >= along)
            .findFirst()
            .orElse(alongs.length - 1);
    double share = Math.min(1, (along - alongs[after - 1]) / (alongs[after] - alongs[after - 1]));
    return track.millis()[after - 1] + Math.round(1000 * share * track.gapBefore(after));
  }
}
