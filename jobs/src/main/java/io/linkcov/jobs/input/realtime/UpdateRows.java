package io.linkcov.jobs.input.realtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A snapshot's {@code TripUpdate}s, as a row for each stop that they name. */
final class UpdateRows {
  static final List<String> HEADER =
      List.of(
          "trip_id",
          "scheduled_trip_id",
          "route_id",
          "direction_id",
          "start_date",
          "start_time",
          "schedule_relationship",
          "vehicle_id",
          "vehicle_label",
          "stop_id",
          "stop_sequence",
          "arrival_time",
          "departure_time",
          "arrival_delay",
          "departure_delay",
          "trip_update_timestamp",
          "feed_timestamp",
          "trip_schedule_relationship",
          "arrival_uncertainty",
          "departure_uncertainty");

  private static final Map<String, String> STOP_STATUSES = Map.of("1", "SKIPPED", "2", "NO_DATA");

  private static final Set<String> NOT_RUN = Set.of("CANCELED", "DELETED");

  private UpdateRows() {}

  static List<String[]> of(List<Message> updates, String published) {
    List<TripName> trips =
        updates.stream().map(update -> TripName.of(update.message("trip", 1))).toList();
    // A modified trip is published twice, the second time for readers that know no modifications.
    Set<String> modified =
        trips.stream().filter(TripName::modified).map(TripName::id).collect(Collectors.toSet());
    List<String[]> rows = new ArrayList<>();
    for (int i = 0; i < updates.size(); i++) {
      TripName trip = trips.get(i);
      boolean twin =
          !trip.modified()
              && modified.contains(trip.id())
              && trips.stream()
                  .anyMatch(
                      other ->
                          other.modified()
                              && other.id().equals(trip.id())
                              && (other.start().isEmpty() || other.start().equals(trip.start())));
      if (!twin) {
        add(updates.get(i), trip, published, rows);
      }
    }
    return rows;
  }

  private static void add(Message update, TripName trip, String published, List<String[]> rows) {
    Message vehicle = update.message("vehicle", 3);
    boolean copy = trip.status().equals("DUPLICATED");
    Message own = copy ? update.message("trip_properties", 6) : Message.NONE;
    String start = TripName.either(own.text("start_time", 3), trip.start());
    String id = TripName.either(own.text("trip_id", 1), trip.id());
    // The timetable's stops and times are not those of such a trip.
    boolean asScheduled = !trip.modified() && !trip.status().equals("REPLACEMENT");
    String updated = Snapshot.time(update.text("timestamp", 4));
    List<Message> stops = update.messages("stop_time_update", 2);
    // An update without stops still counts as a row, and so does a cancelled trip.
    for (Message stop :
        stops.isEmpty() || NOT_RUN.contains(trip.status()) ? List.of(Message.NONE) : stops) {
      Message arrival = stop.message("arrival", 2);
      Message departure = stop.message("departure", 3);
      String stopId =
          TripName.either(
              stop.text("stop_id", 4),
              stop.message("stop_time_properties", 6).text("assigned_stop_id", 1));
      String status = stop.text("schedule_relationship", 5);
      rows.add(
          new String[] {
            id,
            copy ? trip.id() : "",
            trip.route(),
            trip.direction(),
            TripName.either(own.text("start_date", 2), trip.date()),
            start,
            NOT_RUN.contains(trip.status())
                ? trip.status()
                : STOP_STATUSES.getOrDefault(status, status),
            TripName.vehicleId(vehicle),
            vehicle.text("label", 2),
            stopId,
            asScheduled || !stopId.isEmpty() ? stop.text("stop_sequence", 1) : "",
            Snapshot.time(arrival.text("time", 2)),
            Snapshot.time(departure.text("time", 2)),
            asScheduled ? arrival.text("delay", 1) : "",
            asScheduled ? departure.text("delay", 1) : "",
            updated,
            TripName.either(published, updated),
            trip.status(),
            arrival.text("uncertainty", 3),
            departure.text("uncertainty", 3)
          });
    }
  }
}
