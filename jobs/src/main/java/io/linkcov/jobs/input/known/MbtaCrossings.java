package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/** The MBTA's stop crossings, which have names and no ids. */
final class MbtaCrossings {
  static final LogLayout LAYOUT =
      LogLayout.of(
          "MBTA stop crossings",
          LogLayout.Kind.VISITS,
          "!route_id=RouteName !stop_id=StopName !arrival_time=ActArrivalTime"
              + " departure_time=ActDepartureTime direction=RouteDirectionName trip_id=TripID"
              + " vehicle_id=Vehicle stop_name=StopName stop_sequence=StopOffset"
              + " service_date=ServiceDate");

  private MbtaCrossings() {}
}
