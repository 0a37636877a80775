package io.linkcov.trips.match;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.Trip;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rule that an added trip counts once. GTFS-Realtime asks a feed to publish a DUPLICATED trip a
 * second time, as ADDED, for older readers.
 */
public final class Twins {
  private Twins() {}

  /**
   * Takes one route's trips of one date. The twin may have the id of the trip that is copied, and
   * is then the one that goes.
   */
  public static List<Trip> once(List<Trip> trips, Notices notices) {
    Map<String, Long> uses =
        trips.stream().collect(Collectors.groupingBy(Trip::id, Collectors.counting()));
    List<Trip> kept = new ArrayList<>();
    for (Trip trip :
        trips.stream()
            .filter(Twins::added)
            .sorted(
                Comparator.comparing((Trip one) -> uses.getOrDefault(one.id(), 0L))
                    .thenComparing(Trip::id)
                    .thenComparing(Trip::vehicleId))
            .toList()) {
      if (kept.stream().anyMatch(other -> sameBus(trip, other))) {
        trip.setAside(NoticeCode.DUPLICATE_ROW, notices);
      } else {
        kept.add(trip);
      }
    }
    return Stream.concat(kept.stream(), trips.stream().filter(trip -> !added(trip))).toList();
  }

  /** Buses in a convoy may be logged in the same minute, but under their own numbers. */
  private static boolean sameBus(Trip trip, Trip other) {
    return (trip.vehicleId().equals(other.vehicleId())
            || trip.vehicleId().isEmpty()
            || other.vehicleId().isEmpty())
        && trip.start() <= other.end()
        && other.start() <= trip.end()
        && 2
                * trip.calls().stream()
                    .filter(
                        call ->
                            other.calls().stream()
                                .anyMatch(
                                    same ->
                                        same.times().first() == call.times().first()
                                            && same.stopId().equals(call.stopId())))
                    .count()
            > trip.calls().size();
  }

  private static boolean added(Trip trip) {
    return trip.schedule().match() == Schedule.Match.ADDED;
  }
}
