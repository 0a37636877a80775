package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Counts what was odd about the ids and directions of trips that were traced together. */
final class TripNotices {
  private TripNotices() {}

  /** An id that goes straight on in another direction is a round trip's, or has a changing sign. */
  static void ofTurns(List<Trip> trips, TripRules rules, Notices notices) {
    Map<String, Trip> lastOfVehicle = new HashMap<>();
    for (Trip trip : trips.stream().sorted(Comparator.comparingLong(Trip::start)).toList()) {
      Trip last = lastOfVehicle.put(trip.vehicleId(), trip);
      if (last != null
          && !last.route().equals(trip.route())
          && trip.start() >= last.end()
          && trip.start() - last.end() <= rules.maxGap().toMillis()) {
        trip.note(NoticeCode.DIRECTION_CHANGED, notices);
      }
    }
  }

  static void ofFilledDirections(List<Trip> trips, List<Visit> given, Notices notices) {
    Set<Origin> blank =
        given.stream()
            .filter(visit -> visit.route().direction().isEmpty())
            .map(Visit::origin)
            .collect(Collectors.toSet());
    for (Trip trip : trips) {
      if (!trip.route().direction().isEmpty()
          && trip.calls().stream().anyMatch(call -> blank.contains(call.origin()))) {
        trip.note(NoticeCode.NO_DIRECTION, notices);
      }
    }
  }

  static void ofIds(List<Trip> trips, boolean madeUp, Notices notices) {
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
