package io.linkcov.jobs.input.container;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.transit.realtime.GtfsRealtime.FeedEntity;
import com.google.transit.realtime.GtfsRealtime.FeedMessage;
import com.google.transit.realtime.GtfsRealtime.TripDescriptor;
import com.google.transit.realtime.GtfsRealtime.VehiclePosition;
import io.linkcov.jobs.input.bytes.Content;
import io.linkcov.jobs.input.bytes.Piece;
import io.linkcov.jobs.input.bytes.Snapshots;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle positions of GTFS-Realtime snapshots as rows. A row's line is its number in its file.
 */
final class SnapshotRows implements Rows {
  static final String TITLE = "GTFS-Realtime";
  private static final List<String> HEADER =
      List.of(
          "trip_id",
          "route_id",
          "direction_id",
          "start_date",
          "start_time",
          "schedule_relationship",
          "vehicle_id",
          "vehicle_label",
          "timestamp",
          "feed_timestamp",
          "latitude",
          "longitude");

  private final Snapshots snapshots;
  private final Notices notices = new Notices();
  private Iterator<FeedEntity> entities = Collections.emptyIterator();
  private long published;
  private long line;

  private SnapshotRows(Snapshots snapshots) {
    this.snapshots = snapshots;
  }

  static Sheet sheet(Content content) {
    return new Sheet(
        content.name(),
        HEADER,
        0,
        List.of(Piece.whole(content.file())),
        TITLE,
        "",
        (storage, piece) -> new SnapshotRows(new Snapshots(storage, content)));
  }

  @Override
  public @Nullable Cells next() throws IOException {
    while (!entities.hasNext()) {
      Snapshots.Member member = snapshots.next();
      if (member == null) {
        return null;
      }
      entities = vehicles(member).iterator();
    }
    return new Cells(cells(entities.next().getVehicle()), ++line, true);
  }

  /** None of a broken snapshot is used, since damage cannot be told from a cut. */
  private List<FeedEntity> vehicles(Snapshots.Member member) {
    Origin origin = new Origin(member.name(), 0);
    FeedMessage message = decoded(member.bytes());
    if (!message.getHeader().hasGtfsRealtimeVersion()) {
      notices.add(NoticeCode.BROKEN_SNAPSHOT, "", 1, origin, "");
      return List.of();
    }
    published = message.getHeader().getTimestamp();
    List<FeedEntity> vehicles =
        message.getEntityList().stream()
            .filter(entity -> entity.hasVehicle() && !entity.getIsDeleted())
            .toList();
    if (vehicles.isEmpty()) {
      notices.add(
          NoticeCode.IGNORED_FILE,
          "",
          1,
          origin,
          message.getEntityCount() == 0
              ? "a snapshot without a vehicle"
              : "trip updates or alerts, and no vehicle positions");
    }
    return vehicles;
  }

  /** A field that the standard requires and one bus lacks must not cost the others their rows. */
  private static FeedMessage decoded(byte @Nullable [] bytes) {
    try {
      return bytes == null
          ? FeedMessage.getDefaultInstance()
          : FeedMessage.parser().parsePartialFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      return FeedMessage.getDefaultInstance();
    }
  }

  private String[] cells(VehiclePosition vehicle) {
    TripDescriptor trip = vehicle.getTrip();
    boolean placed = vehicle.getPosition().hasLatitude() && vehicle.getPosition().hasLongitude();
    return new String[] {
      CsvRows.clean(trip.getTripId()),
      CsvRows.clean(trip.getRouteId()),
      trip.hasDirectionId() ? String.valueOf(trip.getDirectionId()) : "",
      CsvRows.clean(trip.getStartDate()),
      CsvRows.clean(trip.getStartTime()),
      trip.getScheduleRelationship().name(),
      CsvRows.clean(vehicle.getVehicle().getId()),
      CsvRows.clean(vehicle.getVehicle().getLabel()),
      time(vehicle.getTimestamp() != 0 ? vehicle.getTimestamp() : published),
      time(published),
      placed ? String.valueOf((double) vehicle.getPosition().getLatitude()) : "",
      placed ? String.valueOf((double) vehicle.getPosition().getLongitude()) : ""
    };
  }

  private static String time(long seconds) {
    return seconds == 0 ? "" : String.valueOf(seconds);
  }

  @Override
  public Notices notices() {
    return notices;
  }

  @Override
  public void close() throws IOException {
    snapshots.close();
  }
}
