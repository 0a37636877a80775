package io.linkcov.jobs.input.realtime;

import java.util.Locale;
import java.util.Map;

/**
 * What a {@code TripDescriptor} says.
 *
 * @param modified whether the trip's stops or its way differ from the timetable's
 */
record TripName(
    String id,
    String route,
    String direction,
    String date,
    String start,
    String status,
    boolean modified) {
  /** The values that matter here. The others are trips in service. */
  private static final Map<String, String> STATUSES =
      Map.of("1", "ADDED", "3", "CANCELED", "5", "REPLACEMENT", "6", "DUPLICATED", "7", "DELETED");

  static TripName of(Message trip) {
    Message modified = trip.message("modified_trip", 7);
    String status = trip.text("schedule_relationship", 4);
    return new TripName(
        either(trip.text("trip_id", 1), modified.text("affected_trip_id", 2)),
        trip.text("route_id", 5),
        trip.text("direction_id", 6),
        either(trip.text("start_date", 3), modified.text("start_date", 4)),
        either(trip.text("start_time", 2), modified.text("start_time", 3)),
        STATUSES.getOrDefault(status, status.toUpperCase(Locale.ROOT)),
        !modified.text("affected_trip_id", 2).isEmpty());
  }

  static String either(String first, String second) {
    return first.isEmpty() ? second : first;
  }

  /** Of a {@code VehicleDescriptor}. A plate is one bus's alone, and a label may not be. */
  static String vehicleId(Message vehicle) {
    String id = vehicle.text("id", 1);
    return id.isEmpty() || id.equals("0") ? either(vehicle.text("license_plate", 3), id) : id;
  }
}
