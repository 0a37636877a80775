package io.linkcov.trips.trace;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.match.ScheduleMatcher;
import io.linkcov.trips.pattern.FeedTrips;
import io.linkcov.trips.pattern.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns the visits of one trip id or vehicle into trips, each matched to its scheduled one. */
public final class GroupTracer {
  private GroupTracer() {}

  public static List<LoggedTrip> trace(
      List<Visit> group, ScheduleMatcher matcher, TripRules rules, Notices notices) {
    Timetable timetable = matcher.feeds().timetable();
    List<Visit> atStops = new ArrayList<>();
    for (Visit visit : Retractions.apply(group, notices)) {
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
            ScheduledUpdates.completed(atStops, matcher, notices), timetable, notices)) {
      if (visit.route().routeId().isEmpty()) {
        notices.add(NoticeCode.UNKNOWN_TRIP, "", 1, visit.origin(), "trip " + visit.tripId());
      } else {
        byRoute
            .computeIfAbsent(
                visit.tripId().isEmpty() ? "" : visit.route().routeId(), route -> new ArrayList<>())
            .add(visit);
      }
    }
    // A live feed may add a trip under the id of one that runs too.
    return byRoute.values().stream()
        .flatMap(
            visits ->
                visits.stream()
                    .collect(
                        Collectors.partitioningBy(
                            row ->
                                row.remarks().update().added()
                                    && row.remarks().published() != Times.NONE))
                    .values()
                    .stream())
        .filter(visits -> !visits.isEmpty())
        .flatMap(visits -> ofRoute(visits, matcher, rules, notices).stream())
        .toList();
  }

  private static List<LoggedTrip> ofRoute(
      List<Visit> visits, ScheduleMatcher matcher, TripRules rules, Notices notices) {
    // A log with ids of its own may give one to another scheduled trip each day.
    Map<Origin, Remarks> said = new HashMap<>();
    visits.stream()
        .filter(row -> !row.remarks().scheduledTripId().isEmpty() || row.remarks().update().added())
        .forEach(row -> said.put(row.origin(), row.remarks()));
    List<Visit> carriers =
        visits.stream().filter(row -> !row.remarks().unmeasured().isEmpty()).toList();
    List<Trip> traced = TripTracer.trace(visits, rules, notices);
    TripSightings.count(visits, traced, notices.sightings());
    List<Trip> matched = new ArrayList<>();
    for (Trip whole : traced) {
      Remarks remarks = said.getOrDefault(whole.calls().get(0).origin(), Remarks.NONE);
      String id = remarks.scheduledTripId().isEmpty() ? whole.id() : remarks.scheduledTripId();
      Trip trip = ScheduledEnds.cut(whole, id, matcher.feeds().timetable(), notices);
      matched.add(
          remarks.update().added()
              ? trip.beside(Schedule.ADDED, trip.serviceDate())
              : matcher.match(trip, id, unmeasured(trip, carriers)));
    }
    return LoggedTrip.of(matched, visits);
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
}
