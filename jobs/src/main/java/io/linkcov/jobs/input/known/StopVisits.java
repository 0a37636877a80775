package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** One row for each stop of a trip, with the names that GTFS uses. */
final class StopVisits {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "stop visits",
          LogLayout.Kind.VISITS,
          "!route_id=route_id !stop_id=stop_id|stop_name direction=direction|direction_id"
              + " trip_id=trip_id vehicle_id=vehicle_id stop_name=stop_name"
              + " stop_sequence=stop_sequence service_date=service_date arrival_time=arrival_time"
              + " departure_time=departure_time status=schedule_relationship"
              + " vehicle_label=vehicle_label trip_start_time=trip_start_time"
              + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp");

  private StopVisits() {}
}
