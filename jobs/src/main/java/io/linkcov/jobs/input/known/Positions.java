package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/**
 * GTFS-Realtime's vehicle positions, flattened with or without the names of the messages around
 * each field.
 */
final class Positions {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "vehicle positions",
          LogLayout.Kind.POSITIONS,
          String.join(
              " ",
              "!latitude="
                  + within("position", "latitude")
                  + "|lat|gps_lat|gps_latitude|vehicle_lat",
              "!longitude="
                  + within("position", "longitude")
                  + "|lon|lng|long|gps_lon|gps_longitude|vehicle_lon",
              "!position_time=position_time|vehicle_timestamp|entity_vehicle_timestamp|position_timestamp|location_timestamp|gps_time|gps_timestamp|recorded_at|recorded_at_time|timestamp|timestamp_utc|event_timestamp|time|ts|datetime|time_utc|feed_timestamp|header_timestamp",
              "trip_id=" + within("trip", "trip_id") + "|trip",
              "route_id=" + within("trip", "route_id") + "|route",
              "direction=" + within("trip", "direction_id") + "|direction",
              "service_date=service_date|" + within("trip", "start_date"),
              "trip_start_time=" + within("trip", "start_time"),
              "status=" + within("trip", "schedule_relationship"),
              "vehicle_id=vehicle_vehicle_id|entity_vehicle_vehicle_id|vehicle_id|vehicle|veh_id|vid|vehicle_ref|bus_id",
              "vehicle_label=" + within("vehicle", "label"),
              "feed_timestamp=feed_timestamp|header_timestamp|snapshot_time|snapshot_timestamp"));

  private Positions() {}

  private static String within(String message, String field) {
    String inner = message + "_" + field;
    return String.join(
        "|", field, inner, "vehicle_" + inner, "entity_vehicle_" + inner, "vehicle_" + field);
  }
}
