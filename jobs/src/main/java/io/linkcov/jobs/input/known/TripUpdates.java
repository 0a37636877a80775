package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** GTFS-Realtime's trip updates, flattened to a row for each stop of each snapshot. */
final class TripUpdates {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "trip updates",
          LogLayout.Kind.TRIP_UPDATES,
          String.join(
              " ",
              "!trip_id=" + within("trip", "trip_id"),
              "!feed_timestamp=feed_timestamp|header_timestamp|snapshot_time|snapshot_timestamp|trip_update_timestamp|entity_trip_update_timestamp",
              "update_timestamp=trip_update_timestamp|entity_trip_update_timestamp",
              "scheduled_trip_id=scheduled_trip_id",
              "route_id=" + within("trip", "route_id"),
              "direction=" + within("trip", "direction_id"),
              "service_date=service_date|" + within("trip", "start_date"),
              "trip_start_time=" + within("trip", "start_time"),
              "vehicle_id=vehicle_id|trip_update_vehicle_id|entity_trip_update_vehicle_id",
              "vehicle_label=vehicle_label|trip_update_vehicle_label|entity_trip_update_vehicle_label",
              "!stop_id=" + ofStop("stop_id"),
              "stop_sequence=" + ofStop("stop_sequence"),
              "status=" + ofStop("schedule_relationship"),
              "arrival_time=" + ofStop("arrival_time"),
              "departure_time=" + ofStop("departure_time"),
              "arrival_delay=" + ofStop("arrival_delay"),
              "departure_delay=" + ofStop("departure_delay")));

  private TripUpdates() {}

  private static String ofStop(String field) {
    return within("stop_time_update", field);
  }

  private static String within(String message, String field) {
    String inner = message + "_" + field;
    return String.join("|", field, inner, "trip_update_" + inner, "entity_trip_update_" + inner);
  }
}
