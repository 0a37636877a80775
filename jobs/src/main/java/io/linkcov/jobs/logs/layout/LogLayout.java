package io.linkcov.jobs.logs.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The known layouts. Each entry is {@code field=Column}, with other spellings after "|". A header
 * is of a layout when it has the columns marked "!", a time, and a trip or a vehicle.
 */
public enum LogLayout {
  STOP_VISITS(
      "stop visits",
      "!route_id=route_id !stop_id=stop_id|stop_name direction=direction|direction_id"
          + " trip_id=trip_id vehicle_id=vehicle_id stop_name=stop_name stop_sequence=stop_sequence"
          + " service_date=service_date arrival_time=arrival_time departure_time=departure_time"
          + " status=schedule_relationship"),
  IN_OUT_STOP(
      "in-out-stop",
      "!route_id=ROUTE_ID !stop_id=ROUTE_STA_ID !event_type=AD_FLAG !event_time=AD_TIME"
          + " direction=ROUTESUB_ID trip_id=TRIP_ID vehicle_id=OBUID stop_name=STOP_NAME"),
  EVENTS(
      "TransitMatters events",
      "!route_id=route_id !stop_id=stop_id !event_type=event_type !event_time=event_time"
          + " direction=direction_id|direction trip_id=trip_id vehicle_id=vehicle_id"
          + " stop_name=stop_name stop_sequence=stop_sequence service_date=service_date"),
  TDX_A2(
      "TDX A2",
      "!route_id=SubRouteUID !stop_id=StopUID !event_type=A2EventType !event_time=GPSTime"
          + " direction=Direction vehicle_id=PlateNumb stop_name=StopName|StopName.Zh_tw"
          + " stop_sequence=StopSequence"),
  MBTA_CROSSINGS(
      "MBTA stop crossings",
      "!route_id=RouteName !stop_id=StopName !arrival_time=ActArrivalTime"
          + " departure_time=ActDepartureTime direction=RouteDirectionName trip_id=TripID"
          + " vehicle_id=Vehicle stop_name=StopName stop_sequence=StopOffset"
          + " service_date=ServiceDate"),
  CALLS(
      "calls",
      "!trip_id=trip_id !stop_id=stop_id !arrival_time=call_time route_id=route_id"
          + " direction=direction_id vehicle_id=vehicle_id service_date=date"),
  TAPS(
      "smart-card taps",
      "!route_id=route_id !stop_id=stop_id !arrival_time=tap_time direction=direction|direction_id"
          + " trip_id=trip_id vehicle_id=vehicle_id stop_name=stop_name"),
  TIDES_VISITS(
      "TIDES stop_visits",
      "!service_date=service_date !trip_id=trip_id_performed !stop_id=stop_id"
          + " arrival_time=actual_arrival_time departure_time=actual_departure_time"
          + " stop_sequence=trip_stop_sequence vehicle_id=vehicle_id status=schedule_relationship"
          + " route_id=route_id direction=direction_id"),
  TIDES_TRIPS(
      "TIDES trips_performed",
      "!service_date=service_date !trip_id=trip_id_performed !route_id=route_id"
          + " direction=direction_id vehicle_id=vehicle_id status=trip_type"),
  VISITS_WITHOUT_ROUTE(
      "stop visits without a route",
      "!trip_id=trip_id !stop_id=stop_id direction=direction|direction_id vehicle_id=vehicle_id"
          + " stop_name=stop_name stop_sequence=stop_sequence service_date=service_date"
          + " arrival_time=arrival_time departure_time=departure_time");

  private final String title;
  private final String entries;

  LogLayout(String title, String entries) {
    this.title = title;
    this.entries = entries;
  }

  /** One field's possible column names. */
  record Entry(Field field, List<String> names, boolean required) {}

  public String title() {
    return title;
  }

  List<Entry> entries() {
    List<Entry> parsed = new ArrayList<>();
    for (String entry : entries.split(" ", -1)) {
      String[] sides = entry.replace("!", "").split("=", -1);
      Field field = Field.valueOf(sides[0].toUpperCase(Locale.ROOT));
      parsed.add(new Entry(field, List.of(sides[1].split("\\|", -1)), entry.startsWith("!")));
    }
    return parsed;
  }
}
