package io.linkcov.jobs;

import com.google.transit.realtime.GtfsRealtime;
import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedHeader;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehicleDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes GTFS-Realtime snapshots with the official bindings. */
public final class SnapshotFiles {
  private SnapshotFiles() {}

  public static byte[] snapshot(long published, List<VehiclePosition> buses) {
    return snapshot(published, buses, List.of());
  }

  public static byte[] snapshot(
      long published, List<VehiclePosition> buses, List<GtfsRealtime.TripUpdate> updates) {
    FeedMessage.Builder message =
        FeedMessage.newBuilder()
            .setHeader(
                FeedHeader.newBuilder().setGtfsRealtimeVersion("2.0").setTimestamp(published));
    buses.forEach(
        bus ->
            message.addEntity(
                FeedEntity.newBuilder()
                    .setId("e" + message.getEntityCount())
                    .setVehicle(bus)
                    .buildPartial()));
    updates.forEach(
        update ->
            message.addEntity(
                FeedEntity.newBuilder()
                    .setId("e" + message.getEntityCount())
                    .setTripUpdate(update)));
    return message.buildPartial().toByteArray();
  }

  /**
   * Writes a day of simulated positions as a snapshot every two minutes, with all reports since the
   * last.
   */
  public static void write(Path positions, Path folder) throws IOException {
    Map<Long, List<VehiclePosition>> snapshots = new TreeMap<>();
    for (String line : Files.readAllLines(positions).stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      long time = Long.parseLong(cells[3]);
      snapshots
          .computeIfAbsent((time / 120 + 1) * 120, published -> new ArrayList<>())
          .add(
              VehiclePosition.newBuilder()
                  .setTrip(TripDescriptor.newBuilder().setTripId(cells[0]))
                  .setVehicle(VehicleDescriptor.newBuilder().setId(cells[2]))
                  .setTimestamp(time)
                  .setPosition(
                      GtfsRealtime.Position.newBuilder()
                          .setLatitude(Float.parseFloat(cells[4]))
                          .setLongitude(Float.parseFloat(cells[5])))
                  .build());
    }
    Files.createDirectories(folder);
    for (var snapshot : snapshots.entrySet()) {
      Files.write(
          folder.resolve(snapshot.getKey() + ".pb"),
          snapshot(snapshot.getKey(), snapshot.getValue()));
    }
  }
}
