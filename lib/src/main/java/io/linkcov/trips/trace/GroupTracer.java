package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.FeedTrips;
import io.linkcov.trips.pattern.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Turns the visits of one trip id or vehicle into trips, each matched to its scheduled one. */
public final class GroupTracer {
  private GroupTracer() {}

  public static List<LoggedTrip> trace(
      List<Visit> group, ScheduleMatcher matcher, TripRules rules, Notices notices) {
    Timetable timetable = matcher.feeds().timetable();
    List<Visit> atStops = new ArrayList<>();
    for (Visit visit : group) {
      NoticeCode unwanted = visit.remarks().unwanted();
      if (unwanted == NoticeCode.NOT_IN_SERVICE && !visit.stopId().isEmpty()) {
        notices.add(
            NoticeCode.UNKNOWN_TRIP,
            "",
            1,
            visit.origin(),
            "trip " + visit.tripId() + ", which was not in service");
      } else if (unwanted != null) {
        visit.note(unwanted, "trip " + visit.tripId(), notices);
      } else if (visit.stopId().isEmpty()) {
        notices.useRows(1);
      } else {
        atStops.add(visit);
      }
    }
    // Versions of a feed may put one trip id on different routes.
    Map<String, List<Visit>> byRoute = new TreeMap<>();
    for (Visit visit :
        FeedTrips.apply(
            ScheduledUpdates.completed(atStops, timetable, notices), timetable, notices)) {
      if (visit.route().routeId().isEmpty()) {
        notices.add(NoticeCode.UNKNOWN_TRIP, "", 1, visit.origin(), "trip " + visit.tripId());
      } else {
        byRoute
            .computeIfAbsent(
                visit.tripId().isEmpty() ? "" : visit.route().routeId(), route -> new ArrayList<>())
            .add(visit);
      }
    }
    return byRoute.values().stream()
        .flatMap(
            visits -> {
              List<Trip> trips =
                  TripTracer.trace(visits, rules, notices).stream()
                      .map(
                          trip ->
                              ScheduledEnds.cut(
                                  trip, scheduledId(trip, visits), timetable, notices))
                      .toList();
              TripSightings.count(visits, trips, notices.sightings());
              List<Visit> carriers =
                  visits.stream().filter(row -> !row.remarks().unmeasured().isEmpty()).toList();
              return LoggedTrip.of(
                  trips.stream()
                      .map(
                          trip ->
                              matcher.match(
                                  trip, scheduledId(trip, visits), unmeasured(trip, carriers)))
                      .toList(),
                  visits)
                  .stream();
            })
        .toList();
  }

  /** The rows without a measured time that ride on a visit of this trip. */
  private static List<ScheduledCall> unmeasured(Trip trip, List<Visit> carriers) {
    return carriers.stream()
        .filter(
            row ->
                trip.calls().stream()
                        .anyMatch(
                            call ->
                                call.stopId().equals(row.stopId())
                                    && call.times().first() <= row.time()
                                    && row.time() <= call.times().last())
                    || trip.calls().stream().anyMatch(call -> call.origin().equals(row.origin())))
        .sorted(Comparator.comparing(Visit::origin))
        .flatMap(row -> row.remarks().unmeasured().stream())
        .toList();
  }

  /** A log with ids of its own may give one to another scheduled trip each day. */
  private static String scheduledId(Trip trip, List<Visit> rows) {
    return rows.get(0).remarks().scheduledTripId().isEmpty()
        ? trip.id()
        : rows.stream()
            .filter(row -> row.date().equals(trip.serviceDate()))
            .map(row -> row.remarks().scheduledTripId())
            .findFirst()
            .orElse("");
  }
}
