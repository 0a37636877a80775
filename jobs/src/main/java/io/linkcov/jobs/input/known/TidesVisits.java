package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** TIDES's stop_visits. Their routes come from trips_performed. */
final class TidesVisits {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "TIDES stop_visits",
          LogLayout.Kind.TIDES_VISITS,
          "!service_date=service_date !trip_id=trip_id_performed !stop_id=stop_id"
              + " arrival_time=actual_arrival_time departure_time=actual_departure_time"
              + " stop_sequence=trip_stop_sequence vehicle_id=vehicle_id"
              + " status=schedule_relationship route_id=route_id direction=direction_id");

  private TidesVisits() {}
}
