package io.linkcov.jobs.input.realtime;

import java.util.List;

/** A {@code VehiclePosition} as a row. Its stop and status are not read: its place says more. */
final class PositionRows {
  static final List<String> HEADER =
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

  private PositionRows() {}

  static String[] of(Message position, String published) {
    TripName trip = TripName.of(position.message("trip", 1));
    Message vehicle = position.message("vehicle", 8);
    Message place = position.message("position", 2);
    return new String[] {
      trip.id(),
      trip.route(),
      trip.direction(),
      trip.date(),
      trip.start(),
      trip.status(),
      TripName.vehicleId(vehicle),
      vehicle.text("label", 2),
      position.text("timestamp", 5),
      published,
      place.text("latitude", 1),
      place.text("longitude", 2)
    };
  }
}
