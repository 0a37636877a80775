package io.linkcov.jobs.input.layout;

import io.linkcov.jobs.input.layout.LogLayout.Kind;
import java.util.List;

/** The known layouts. */
public final class Layouts {
  /**
   * GTFS-Realtime's vehicle positions, flattened with or without the names of the messages around
   * each field.
   */
  private static final LogLayout POSITIONS =
      LogLayout.of(
          "vehicle positions",
          Kind.POSITIONS,
          String.join(
              " ",
              "!latitude="
                  + ofPosition("position", "latitude")
                  + "|lat|gps_lat|gps_latitude|vehicle_lat",
              "!longitude="
                  + ofPosition("position", "longitude")
                  + "|lon|lng|long|gps_lon|gps_longitude|vehicle_lon",
              "!position_time=position_time|vehicle_timestamp|entity_vehicle_timestamp|position_timestamp|location_timestamp|gps_time|gps_timestamp|recorded_at|recorded_at_time|timestamp|timestamp_utc|event_timestamp|time|ts|datetime|time_utc|feed_timestamp|header_timestamp",
              "trip_id=" + ofPosition("trip", "trip_id") + "|trip",
              "route_id=" + ofPosition("trip", "route_id") + "|route",
              "direction=" + ofPosition("trip", "direction_id") + "|direction",
              "service_date=service_date|" + ofPosition("trip", "start_date"),
              "trip_start_time=" + ofPosition("trip", "start_time"),
              "status=" + ofPosition("trip", "schedule_relationship"),
              "vehicle_id=vehicle_vehicle_id|entity_vehicle_vehicle_id|vehicle_id|vehicle|veh_id|vid|vehicle_ref|bus_id",
              "vehicle_label=" + ofPosition("vehicle", "label"),
              "feed_timestamp=feed_timestamp|header_timestamp|snapshot_time|snapshot_timestamp"));

  /** GTFS-Realtime's trip updates, flattened to a row for each stop of each snapshot. */
  private static final LogLayout TRIP_UPDATES =
      LogLayout.of(
          "trip updates",
          Kind.TRIP_UPDATES,
          String.join(
              " ",
              "!trip_id=" + ofUpdate("trip", "trip_id"),
              "!feed_timestamp=feed_timestamp|header_timestamp|snapshot_time|snapshot_timestamp|trip_update_timestamp|entity_trip_update_timestamp",
              "update_timestamp=trip_update_timestamp|entity_trip_update_timestamp",
              // A rule gives that column the id of the trip that is copied.
              "scheduled_trip_id=scheduled_trip_id|" + ofCopy("trip_id"),
              "route_id=" + ofUpdate("trip", "route_id"),
              "direction=" + ofUpdate("trip", "direction_id"),
              "service_date=service_date|" + ofUpdate("trip", "start_date"),
              "trip_start_time=" + ofUpdate("trip", "start_time") + "|" + ofCopy("start_time"),
              "vehicle_id=vehicle_id|trip_update_vehicle_id|entity_trip_update_vehicle_id",
              "vehicle_label=vehicle_label|trip_update_vehicle_label|entity_trip_update_vehicle_label",
              "!stop_id=" + ofStop("stop_id"),
              "stop_sequence=" + ofStop("stop_sequence"),
              "status=" + ofStop("schedule_relationship"),
              "arrival_time=" + ofStop("arrival_time"),
              "departure_time=" + ofStop("departure_time"),
              "arrival_delay=" + ofStop("arrival_delay"),
              "departure_delay=" + ofStop("departure_delay")));

  /** Those of the tables that snapshots make. */
  public static final List<LogLayout> REALTIME = List.of(POSITIONS, TRIP_UPDATES);

  /** Of two that explain a header equally well, the earlier is taken. */
  public static final List<LogLayout> ALL =
      List.of(
          // One row for each stop of a trip, with the names that GTFS uses.
          LogLayout.of(
              "stop visits",
              Kind.VISITS,
              "!route_id=route_id !stop_id=stop_id|stop_name direction=direction|direction_id"
                  + " trip_id=trip_id vehicle_id=vehicle_id stop_name=stop_name"
                  + " stop_sequence=stop_sequence service_date=service_date"
                  + " arrival_time=arrival_time departure_time=departure_time"
                  + " status=schedule_relationship vehicle_label=vehicle_label"
                  + " trip_start_time=trip_start_time"
                  + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp"),
          // The paper's log, with one row as a bus enters a stop and one as it leaves.
          LogLayout.of(
              "in-out-stop",
              Kind.VISITS,
              "!route_id=ROUTE_ID !stop_id=ROUTE_STA_ID !event_type=AD_FLAG !event_time=AD_TIME"
                  + " direction=ROUTESUB_ID trip_id=TRIP_ID vehicle_id=OBUID stop_name=STOP_NAME"),
          // TransitMatters' arrivals and departures, one to a row.
          LogLayout.of(
              "TransitMatters events",
              Kind.VISITS,
              "!route_id=route_id !stop_id=stop_id !event_type=event_type !event_time=event_time"
                  + " direction=direction_id|direction trip_id=trip_id vehicle_id=vehicle_id"
                  + " stop_name=stop_name stop_sequence=stop_sequence service_date=service_date"
                  + " vehicle_label=vehicle_label trip_start_time=trip_start_time"
                  + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp"),
          // The stop events of Taiwan's TDX platform.
          LogLayout.of(
              "TDX A2",
              Kind.VISITS,
              "!route_id=SubRouteUID !stop_id=StopUID !event_type=A2EventType !event_time=GPSTime"
                  + " direction=Direction vehicle_id=PlateNumb stop_name=StopName|StopName.Zh_tw"
                  + " stop_sequence=StopSequence"),
          // The MBTA's stop crossings, which have names and no ids.
          LogLayout.of(
              "MBTA stop crossings",
              Kind.VISITS,
              "!route_id=RouteName !stop_id=StopName !arrival_time=ActArrivalTime"
                  + " departure_time=ActDepartureTime direction=RouteDirectionName trip_id=TripID"
                  + " vehicle_id=Vehicle stop_name=StopName stop_sequence=StopOffset"
                  + " service_date=ServiceDate"),
          // The MBTA's "Bus Arrival Departure Times": a departure at each timing point, and the
          // arrival at the last./
          LogLayout.of(
              "MBTA Bus Arrival Departure Times",
              Kind.VISITS,
              "!service_date=service_date !route_id=route_id !trip_id=half_trip_id !stop_id=stop_id"
                  + " !departure_time=actual direction=direction_id|direction"
                  + " stop_sequence=time_point_order scheduled_departure_time=scheduled"),
          // TransitMaster's stop crossings. The ids that a GTFS feed has too come first, where an
          // export has joined them in./
          LogLayout.of(
                  "TransitMaster stop crossings",
                  Kind.VISITS,
                  "!service_date=CALENDAR_ID !route_id=ROUTE_ABBR|ROUTE_ID"
                      + " !stop_id=GEO_NODE_ABBR|GEO_NODE_ID trip_id=TRIP_SERIAL_NUMBER|TRIP_ID"
                      + " vehicle_id=PROPERTY_TAG|VEHICLE_ID"
                      + " direction=ROUTE_DIRECTION_NAME|ROUTE_DIRECTION_ID stop_name=GEO_NODE_NAME"
                      + " stop_sequence=PATTERN_GEO_NODE_SEQ arrival_time=ACT_ARRIVAL_TIME"
                      + " departure_time=ACT_DEPARTURE_TIME"
                      + " scheduled_departure_time=SCHEDULED_TIME")
              .withSeconds(),
          // Calls as Bus Data NYC infers them. Their routes come from a feed.
          LogLayout.of(
              "calls",
              Kind.VISITS,
              "!trip_id=trip_id !stop_id=stop_id !arrival_time=call_time route_id=route_id"
                  + " direction=direction_id vehicle_id=vehicle_id service_date=date"),
          // Smart-card taps. A stop's first tap stands for the arrival.
          LogLayout.of(
              "smart-card taps",
              Kind.VISITS,
              "!route_id=route_id !stop_id=stop_id !arrival_time=tap_time"
                  + " direction=direction|direction_id trip_id=trip_id vehicle_id=vehicle_id"
                  + " stop_name=stop_name"),
          // TIDES's stop_visits. Their routes come from trips_performed.
          LogLayout.of(
              "TIDES stop_visits",
              Kind.TIDES_VISITS,
              "!service_date=service_date !trip_id=trip_id_performed !stop_id=stop_id"
                  + " arrival_time=actual_arrival_time departure_time=actual_departure_time"
                  + " stop_sequence=trip_stop_sequence vehicle_id=vehicle_id"
                  + " status=schedule_relationship route_id=route_id direction=direction_id"),
          // TIDES's trips_performed, which lists trips and has no stops.
          LogLayout.of(
              "TIDES trips_performed",
              Kind.TIDES_TRIPS,
              "!service_date=service_date !trip_id=trip_id_performed route_id=route_id"
                  + " direction=direction_id vehicle_id=vehicle_id trip_type=trip_type"
                  + " status=schedule_relationship scheduled_trip_id=trip_id_scheduled"),
          // Switzerland's Ist-Daten. ANKUNFTSZEIT and ABFAHRTSZEIT are the timetable's, and are not
          // read.
          LogLayout.of(
              "Ist-Daten",
              Kind.VISITS,
              "!route_id=LINIEN_ID !trip_id=FAHRT_BEZEICHNER !stop_id=BPUIC"
                  + " !service_date=BETRIEBSTAG arrival_time=AN_PROGNOSE departure_time=AB_PROGNOSE"
                  + " stop_name=HALTESTELLEN_NAME"),
          // Stop visits whose routes come from a feed.
          LogLayout.of(
              "stop visits without a route",
              Kind.VISITS,
              "!trip_id=trip_id !stop_id=stop_id direction=direction|direction_id"
                  + " vehicle_id=vehicle_id stop_name=stop_name stop_sequence=stop_sequence"
                  + " service_date=service_date arrival_time=arrival_time"
                  + " departure_time=departure_time vehicle_label=vehicle_label"
                  + " trip_start_time=trip_start_time"
                  + " feed_timestamp=feed_timestamp|snapshot_time|snapshot_timestamp|header_timestamp"
                  + " status=schedule_relationship"),
          // TIDES's vehicle_locations. Its stop is the one that the bus is heading for, and is not
          // read.
          LogLayout.of(
              "TIDES vehicle_locations",
              Kind.TIDES_POSITIONS,
              "!latitude=latitude !longitude=longitude !position_time=event_timestamp"
                  + " trip_id=trip_id_performed scheduled_trip_id=trip_id_scheduled"
                  + " vehicle_id=vehicle_id service_date=service_date route_id=route_id"
                  + " direction=direction_id trip_type=trip_type"),
          POSITIONS,
          TRIP_UPDATES);

  private Layouts() {}

  private static String ofPosition(String message, String field) {
    String inner = message + "_" + field;
    return String.join(
        "|", field, inner, "vehicle_" + inner, "entity_vehicle_" + inner, "vehicle_" + field);
  }

  private static String ofCopy(String field) {
    String inner = "trip_properties_" + field;
    return String.join("|", inner, "trip_update_" + inner, "entity_trip_update_" + inner);
  }

  private static String ofStop(String field) {
    return ofUpdate("stop_time_update", field);
  }

  private static String ofUpdate(String message, String field) {
    String inner = message + "_" + field;
    return String.join("|", field, inner, "trip_update_" + inner, "entity_trip_update_" + inner);
  }
}
