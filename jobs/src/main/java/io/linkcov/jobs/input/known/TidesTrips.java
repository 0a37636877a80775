package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** TIDES's trips_performed, which lists trips and has no stops. */
final class TidesTrips {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "TIDES trips_performed",
          LogLayout.Kind.TIDES_TRIPS,
          "!service_date=service_date !trip_id=trip_id_performed route_id=route_id"
              + " direction=direction_id vehicle_id=vehicle_id trip_type=trip_type"
              + " status=schedule_relationship scheduled_trip_id=trip_id_scheduled");

  private TidesTrips() {}
}
