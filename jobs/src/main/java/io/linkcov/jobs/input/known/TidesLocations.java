package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** TIDES's vehicle_locations. Its stop is the one that the bus is heading for, and is not read. */
final class TidesLocations {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "TIDES vehicle_locations",
          LogLayout.Kind.TIDES_POSITIONS,
          "!latitude=latitude !longitude=longitude !position_time=event_timestamp"
              + " trip_id=trip_id_performed scheduled_trip_id=trip_id_scheduled"
              + " vehicle_id=vehicle_id service_date=service_date route_id=route_id"
              + " direction=direction_id trip_type=trip_type");

  private TidesLocations() {}
}
