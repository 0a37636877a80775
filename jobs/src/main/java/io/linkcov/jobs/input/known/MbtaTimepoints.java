package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/**
 * The MBTA's "Bus Arrival Departure Times": a departure at each timing point, and the arrival at
 * the last.
 */
final class MbtaTimepoints {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "MBTA Bus Arrival Departure Times",
          LogLayout.Kind.VISITS,
          "!service_date=service_date !route_id=route_id !trip_id=half_trip_id !stop_id=stop_id"
              + " !departure_time=actual direction=direction_id|direction"
              + " stop_sequence=time_point_order scheduled_departure_time=scheduled");

  private MbtaTimepoints() {}
}
