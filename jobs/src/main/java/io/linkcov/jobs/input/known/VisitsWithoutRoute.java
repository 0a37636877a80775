package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** Stop visits whose routes come from a feed. */
final class VisitsWithoutRoute {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "stop visits without a route",
          LogLayout.Kind.VISITS,
          "!trip_id=trip_id !stop_id=stop_id direction=direction|direction_id vehicle_id=vehicle_id"
              + " stop_name=stop_name stop_sequence=stop_sequence service_date=service_date"
              + " arrival_time=arrival_time departure_time=departure_time"
              + " vehicle_label=vehicle_label trip_start_time=trip_start_time"
              + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp"
              + " status=schedule_relationship");

  private VisitsWithoutRoute() {}
}
