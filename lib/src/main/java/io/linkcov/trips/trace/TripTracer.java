package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns the visits that may belong together, those of one trip id or one vehicle, into trips. */
public final class TripTracer {
  private TripTracer() {}

  /** Takes the visits of one route and trip id, or of one vehicle without trip ids. */
  public static List<Trip> trace(List<Visit> visits, TripRules rules, Notices notices) {
    List<Visit> given =
        Duplicates.removeFrom(PredictionUpdates.lastWord(visits, rules, notices), notices);
    if (given.isEmpty()) {
      return List.of();
    }
    List<Visit> rows = Directions.fill(given, rules.maxGap().toMillis());
    List<Trip> trips = new ArrayList<>();
    if (visits.get(0).tripId().isEmpty()) {
      trips.addAll(cut(rows, rules, notices));
    } else {
      // Some logs number the trips of each direction from 1, and these may run at the same time.
      rows.stream()
          .collect(Collectors.groupingBy(Visit::route, TreeMap::new, Collectors.toList()))
          .values()
          .forEach(direction -> trips.addAll(cut(direction, rules, notices)));
      TripNotices.ofTurns(trips, rules, notices);
    }
    TripNotices.ofFilledDirections(trips, given, notices);
    Disagreements.note(visits, trips, rules.maxGap().toMillis(), notices);
    return trips;
  }

  private static List<Trip> cut(List<Visit> byTime, TripRules rules, Notices notices) {
    long maxGap = rules.maxGap().toMillis();
    List<Trip> trips = new ArrayList<>();
    Vehicles.separate(byTime)
        .forEach(
            (vehicle, ofVehicle) ->
                Vehicles.runs(ofVehicle)
                    .forEach(
                        rows -> {
                          List<StopDwell> stays =
                              StopDwell.group(
                                  AmbiguousTimes.settle(rows, rules.zone(), notices), maxGap);
                          if (!rows.get(0).tripId().isEmpty()) {
                            stays = Overlaps.without(stays, maxGap, notices);
                          }
                          for (TripCutter.Cut cut : TripCutter.cut(stays, rules)) {
                            Trip trip = trip(vehicle, cut, notices);
                            if (trip.calls().size() > Trip.MAX_STOPS) {
                              trip.setAside(NoticeCode.TOO_MANY_STOPS, notices);
                            } else {
                              trips.add(trip);
                            }
                          }
                        }));
    TripNotices.ofIds(trips, byTime.get(0).tripId().isEmpty(), notices);
    return trips;
  }

  private static Trip trip(String vehicle, TripCutter.Cut cut, Notices notices) {
    List<StopDwell> stays = new ArrayList<>(cut.stays());
    if (stays.stream().allMatch(stay -> stay.sequence() != Visit.NO_SEQUENCE)) {
      stays.sort(Comparator.comparingInt(StopDwell::sequence));
    }
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < stays.size(); i++) {
      List<Visit> rows = new ArrayList<>(stays.get(i).rows());
      while (i + 1 < stays.size() && stays.get(i + 1).stopId().equals(stays.get(i).stopId())) {
        rows.addAll(stays.get(++i).rows());
      }
      calls.add(new StopDwell(rows).toCall(notices));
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
    return new Trip(
        first.route(),
        id,
        vehicle,
        serviceDate(stays.get(0)),
        List.copyOf(calls),
        Schedule.NONE,
        first.remarks().block());
  }

  private static Call withOneRowLess(Call call) {
    return new Call(
        call.stopId(),
        call.stopName(),
        call.sequence(),
        call.times(),
        call.rows() - 1,
        call.origin(),
        call.planned());
  }

  /** Without a date in the log it is the day of the departure: a layover is no part of the trip. */
  private static LocalDate serviceDate(StopDwell first) {
    LocalDate given = first.first().serviceDate();
    return given != null ? given : first.first().times().local(first.end()).toLocalDate();
  }
}
