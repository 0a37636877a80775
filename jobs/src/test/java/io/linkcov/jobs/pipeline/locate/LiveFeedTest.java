package io.linkcov.jobs.pipeline.locate;

import static io.linkcov.jobs.Commands.linkcov;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.transit.realtime.GtfsRealtime;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.TripUpdate;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeEvent;
import com.google.transit.realtime.GtfsRealtime.TripUpdate.StopTimeUpdate;
import com.google.transit.realtime.GtfsRealtime.VehicleDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import io.linkcov.jobs.Commands;
import io.linkcov.jobs.Results;
import io.linkcov.jobs.SnapshotFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * One archive with both kinds of entity. Buses leave every 1,000 s and take 100 s for each link of
 * 1,112 m. They end 300 m short of the last stop, and the feed drops each stop as it is passed.
 */
class LiveFeedTest {
  private static final long START = 1_772_445_600;
  private static final int TRIPS = 8;

  @TempDir Path folder;

  private Path feed() throws IOException {
    Path feed = Files.createDirectory(folder.resolve("gtfs"));
    StringBuilder trips = new StringBuilder("trip_id,route_id\n");
    StringBuilder stops = new StringBuilder("stop_id,stop_lat,stop_lon\n");
    StringBuilder times = new StringBuilder("trip_id,stop_id,stop_sequence,arrival_time\n");
    IntStream.range(0, 6).forEach(stop -> stops.append("s%d,1.0%d,1\n".formatted(stop, stop)));
    for (int trip = 0; trip < TRIPS; trip++) {
      trips.append("t%d,%s\n".formatted(trip, trip < 7 ? "kept" : "lost"));
      for (int stop = 0; stop < 6; stop++) {
        times.append(
            "t%d,s%d,%d,%s\n"
                .formatted(
                    trip,
                    stop,
                    10 * stop,
                    LocalTime.of(10, 0).plusSeconds(1000L * trip + 110L * stop)));
      }
    }
    Files.writeString(feed.resolve("agency.txt"), "agency_timezone\nUTC\n");
    Files.writeString(feed.resolve("trips.txt"), trips);
    Files.writeString(feed.resolve("stops.txt"), stops);
    Files.writeString(feed.resolve("stop_times.txt"), times);
    return feed;
  }

  /**
   * Trips 0 to 3 have positions, with a new vehicle id in each, and 2 to 6 have updates. Trip 7
   * reports too seldom.
   */
  private Path archive() throws IOException {
    Path file = folder.resolve("gtfs-rt.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int second = -30; second < 1000 * TRIPS - 100; second += 20) {
        int trip = (second + 100) / 1000;
        int driven = second - 1000 * trip;
        TripDescriptor name = TripDescriptor.newBuilder().setTripId("t" + trip).build();
        VehiclePosition position =
            VehiclePosition.newBuilder()
                .setTrip(name)
                .setVehicle(VehicleDescriptor.newBuilder().setId("v" + second))
                .setPosition(
                    GtfsRealtime.Position.newBuilder()
                        .setLongitude(1)
                        .setLatitude(1 + Math.max(0, Math.min(473, driven)) / 10_000f))
                .build();
        TripUpdate.Builder update = TripUpdate.newBuilder().setTrip(name);
        IntStream.range(0, 5)
            .filter(stop -> 100 * stop > driven)
            .forEach(
                stop ->
                    update.addStopTimeUpdate(
                        StopTimeUpdate.newBuilder()
                            .setStopSequence(10 * stop)
                            .setArrival(StopTimeEvent.newBuilder().setDelay(trip - 10 * stop))));
        zip.putNextEntry(new ZipEntry(second + ".pb"));
        zip.write(
            SnapshotFiles.snapshot(
                START + second,
                driven < 520 && (trip < 4 || (trip == 7 && driven % 240 == 10))
                    ? List.of(position)
                    : List.of(),
                trip >= 2 && trip < 7 && driven < 400 ? List.of(update.build()) : List.of()));
      }
    }
    return file;
  }

  @Test
  void eachTripCountsOnceAndEachDoubtIsNamed() throws IOException {
    Path store = folder.resolve("store");
    Path archive = archive();
    String warnings =
        linkcov("run", "--input", archive, "--gtfs", feed(), "--store", store, Commands.SHORT)
            .succeeded()
            .err();
    Results run = Results.newest(store).reconciled();
    assertThat(
            run.rows(
                "SELECT trip_id, shifts IS NULL, round(spans[2].seconds / 10) FROM observations"
                    + " ORDER BY ALL"))
        .containsExactly(
            "t0|false|10.0",
            "t1|false|10.0",
            "t2|false|10.0",
            "t3|false|10.0",
            "t4|true|10.0",
            "t5|true|10.0",
            "t6|true|10.0");
    assertThat(warnings)
        .contains(
            "last_guesses: 3 trips",
            "route lost kept 0 of 1",
            "has times only for links 1 to 4 of 5");
    assertThat(
            run.rows(
                "SELECT DISTINCT first_link, last_link, scheduled FROM running_times WHERE"
                    + " first_link = 1 AND last_link > 1 ORDER BY ALL"))
        .containsExactly("1|4|440.0", "1|5|550.0");

    Files.setLastModifiedTime(archive, FileTime.fromMillis(0));
    assertThat(linkcov("prepare", "--input", archive, "--store", store).refusal())
        .contains("its positions need the GTFS feed");
  }
}
