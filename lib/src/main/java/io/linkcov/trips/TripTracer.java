package io.linkcov.trips;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the visits that may belong together, those of one trip id or one vehicle, into trips. */
public final class TripTracer {
  private TripTracer() {}

  /** Takes the visits of one route direction and trip id, or of one vehicle without trip ids. */
  public static List<Trip> trace(List<Visit> visits, TripRules rules, Notices notices) {
    long maxGap = rules.maxGap().toMillis();
    List<Trip> trips = new ArrayList<>();
    Vehicles.separate(Duplicates.removeFrom(visits, notices))
        .forEach(
            (vehicle, rows) -> {
              List<Stay> stays = Stay.group(Clocks.settle(rows, notices), maxGap);
              for (TripCutter.Cut cut : TripCutter.cut(stays, maxGap)) {
                Trip trip = trip(vehicle, cut, notices);
                if (trip.calls().size() > Trip.MAX_STOPS) {
                  trip.setAside(NoticeCode.TOO_MANY_STOPS, notices);
                } else {
                  trips.add(trip);
                }
              }
            });
    noteIds(trips, visits.get(0).tripId().isEmpty(), notices);
    return trips;
  }

  private static Trip trip(String vehicle, TripCutter.Cut cut, Notices notices) {
    List<Stay> stays = new ArrayList<>(cut.stays());
    if (stays.stream().allMatch(stay -> stay.sequence() != Visit.NO_SEQUENCE)) {
      stays.sort(Comparator.comparingInt(Stay::sequence));
    }
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < stays.size(); i++) {
      List<Visit> rows = new ArrayList<>(stays.get(i).rows());
      while (i + 1 < stays.size() && stays.get(i + 1).stopId().equals(stays.get(i).stopId())) {
        rows.addAll(stays.get(++i).rows());
      }
      calls.add(new Stay(rows).toCall(notices));
    }
    if (cut.closedByNext()) {
      Origin shared = cut.stays().get(cut.stays().size() - 1).first().origin();
      calls.replaceAll(call -> call.origin().equals(shared) ? withOneRowLess(call) : call);
    }
    Visit first = stays.get(0).first();
    String id =
        first.tripId().isEmpty()
            ? vehicle
                + "@"
                + DateTimeFormatter.ISO_LOCAL_TIME.format(first.times().local(first.time()))
            : first.tripId();
    return new Trip(first.route(), id, vehicle, serviceDate(stays.get(0)), List.copyOf(calls));
  }

  private static Call withOneRowLess(Call call) {
    return new Call(
        call.stopId(),
        call.stopName(),
        call.sequence(),
        call.times(),
        call.rows() - 1,
        call.origin());
  }

  /** Without a date in the log it is the day of the departure: a layover is no part of the trip. */
  private static LocalDate serviceDate(Stay first) {
    LocalDate given = first.first().serviceDate();
    return given != null ? given : first.first().times().local(first.end()).toLocalDate();
  }

  private static void noteIds(List<Trip> trips, boolean madeUp, Notices notices) {
    Map<LocalDate, Set<String>> vehiclesByDate = new HashMap<>();
    for (Trip trip : trips) {
      Set<String> vehicles =
          vehiclesByDate.computeIfAbsent(trip.serviceDate(), d -> new HashSet<>());
      if (madeUp) {
        trip.note(NoticeCode.NO_TRIP_ID, notices);
      } else if (!vehicles.add(trip.vehicleId())) {
        trip.note(NoticeCode.REUSED_TRIP_ID, notices);
      } else if (vehicles.size() > 1) {
        trip.note(NoticeCode.SHARED_TRIP_ID, notices);
      }
    }
  }
}
