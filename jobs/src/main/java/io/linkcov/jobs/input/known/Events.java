package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** TransitMatters' arrivals and departures, one to a row. */
final class Events {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "TransitMatters events",
          LogLayout.Kind.VISITS,
          "!route_id=route_id !stop_id=stop_id !event_type=event_type !event_time=event_time"
              + " direction=direction_id|direction trip_id=trip_id vehicle_id=vehicle_id"
              + " stop_name=stop_name stop_sequence=stop_sequence service_date=service_date"
              + " vehicle_label=vehicle_label trip_start_time=trip_start_time"
              + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp");

  private Events() {}
}
