package io.linkcov.jobs.input.known;

import io.linkcov.jobs.input.layout.LogLayout;

/**
 * TransitMaster's stop crossings. The ids that a GTFS feed has too come first, where an export has
 * joined them in.
 */
final class TransitMaster {
  static final LogLayout LAYOUT =
      LogLayout.of(
              "TransitMaster stop crossings",
              LogLayout.Kind.VISITS,
              "!service_date=CALENDAR_ID !route_id=ROUTE_ABBR|ROUTE_ID"
                  + " !stop_id=GEO_NODE_ABBR|GEO_NODE_ID trip_id=TRIP_SERIAL_NUMBER|TRIP_ID"
                  + " vehicle_id=PROPERTY_TAG|VEHICLE_ID"
                  + " direction=ROUTE_DIRECTION_NAME|ROUTE_DIRECTION_ID stop_name=GEO_NODE_NAME"
                  + " stop_sequence=PATTERN_GEO_NODE_SEQ arrival_time=ACT_ARRIVAL_TIME"
                  + " departure_time=ACT_DEPARTURE_TIME scheduled_departure_time=SCHEDULED_TIME")
          .withSeconds();

  private TransitMaster() {}
}
