package io.linkcov.trips.pattern;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Applies a timetable to visits. A trip takes its route and direction from the feed of its date,
 * but only if it serves the scheduled stops: each new version may give an id to another trip.
 */
public final class FeedTrips {
  /** Rows of one id that lie further apart than this are runs of different days. */
  private static final long APART = Duration.ofHours(3).toMillis();

  /** An undated trip before this hour may belong to the day before. */
  private static final int SMALL_HOURS = 4;

  /** A detour or a wrong time costs a few stops. Routes along one street can share half. */
  private static final double LEAST_FIT = 0.7;

  private record Match(Feed feed, ScheduledTrip trip, double fit, boolean runs) {}

  private FeedTrips() {}

  /** Takes the visits of one trip id, or of one vehicle without trip ids. */
  public static List<Visit> apply(List<Visit> visits, Timetable timetable, Notices notices) {
    if (timetable.feeds().isEmpty()) {
      return visits;
    }
    List<Visit> byTime =
        visits.stream()
            .sorted(
                Comparator.comparingLong(Visit::time)
                    .thenComparing(Visit::stopId)
                    .thenComparing(Visit::origin))
            .toList();
    List<Visit> applied = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= byTime.size(); to++) {
      if (to == byTime.size() || apart(byTime.get(to - 1), byTime.get(to))) {
        byTime.subList(from, to).stream()
            .collect(Collectors.groupingBy(FeedTrips::scheduledId))
            .values()
            .forEach(run -> applied.addAll(ofRun(run, timetable, notices)));
        from = to;
      }
    }
    return applied;
  }

  private static boolean apart(Visit before, Visit after) {
    return after.time() - before.time() > APART;
  }

  private static String scheduledId(Visit visit) {
    return visit.remarks().scheduledTripId().isEmpty()
        ? visit.tripId()
        : visit.remarks().scheduledTripId();
  }

  private static List<Visit> ofRun(List<Visit> run, Timetable timetable, Notices notices) {
    Visit first = run.get(0);
    boolean night =
        first.serviceDate() == null && first.times().local(first.time()).getHour() < SMALL_HOURS;
    List<LocalDate> dates =
        night ? List.of(first.date().minusDays(1), first.date()) : List.of(first.date());
    List<Feed> inForce = new ArrayList<>();
    List<Match> matches = new ArrayList<>();
    for (LocalDate date : dates) {
      for (Feed feed : timetable.on(date)) {
        inForce.add(feed);
        feed.trip(scheduledId(first))
            .ifPresent(
                trip ->
                    matches.add(
                        new Match(
                            feed,
                            trip,
                            fit(run, feed, trip),
                            feed.runs(scheduledId(first), date))));
      }
    }
    // A stable sort, so that the newest version wins a tie.
    Optional<Match> best =
        matches.stream()
            .filter(match -> match.fit > LEAST_FIT)
            .sorted(Comparator.comparing(Match::runs).thenComparingDouble(Match::fit).reversed())
            .findFirst();

    String trip = "trip " + scheduledId(first);
    if (inForce.stream().noneMatch(feed -> dates.stream().anyMatch(feed.dates()::covers))) {
      FeedDates covered = inForce.get(0).dates();
      first.note(
          NoticeCode.FEED_OUT_OF_DATE,
          first.date()
              + ", and the nearest feed runs from "
              + covered.first()
              + " to "
              + covered.last(),
          notices);
    }
    if (best.isEmpty() && !matches.isEmpty()) {
      first.note(
          NoticeCode.FEED_CONTRADICTED,
          trip + ", which the feed has on route " + matches.get(0).trip.route().routeId(),
          notices);
    } else if (!first.tripId().isEmpty() && !first.remarks().update().added()) {
      first.note(best.isPresent() ? NoticeCode.IN_FEED : NoticeCode.NOT_IN_FEED, trip, notices);
    }
    best.ifPresent(match -> inForce.add(0, match.feed));
    return run.stream()
        .map(
            visit ->
                atStation(
                    best.map(match -> routed(visit, match.trip.route())).orElse(visit), inForce))
        .toList();
  }

  private static Visit routed(Visit visit, RouteDirection scheduled) {
    RouteDirection own = visit.route();
    return visit.on(
        new RouteDirection(
            own.routeId().isEmpty() ? scheduled.routeId() : own.routeId(),
            own.direction().isEmpty() ? scheduled.direction() : own.direction()));
  }

  private static Visit atStation(Visit visit, List<Feed> feeds) {
    for (Feed feed : feeds) {
      if (feed.stops().byId().containsKey(visit.stopId())) {
        String station = feed.stops().get(visit.stopId()).station();
        return station.isEmpty() ? visit : visit.atStop(station, feed.stops().get(station).name());
      }
    }
    return visit;
  }

  /**
   * The share of the run's stops that the scheduled trip serves, in that order. A log may call
   * stops by their codes or names. Without stop times, it is the share that the feed lists at all.
   */
  private static double fit(List<Visit> run, Feed feed, ScheduledTrip trip) {
    Stops stops = feed.stops();
    if (trip.stops().isEmpty()) {
      return stops.byId().isEmpty()
          ? 1
          : run.stream().filter(visit -> stops.byId().containsKey(visit.stopId())).count()
              / (double) run.size();
    }
    // One vehicle's, since several may run at once under the id of a trip by headway.
    Map<String, List<String>> byVehicle =
        run.stream()
            .collect(
                Collectors.groupingBy(
                    Visit::vehicleId,
                    TreeMap::new,
                    Collectors.mapping(visit -> stops.place(visit.stopId()), Collectors.toList())));
    List<String> served =
        byVehicle.values().stream()
            .map(ids -> StopOrder.withoutRepeats(ids).stream().limit(Trip.MAX_STOPS).toList())
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    // A bus may log a few stops under the id before its run, so each stop counts once.
    double distinct = Set.copyOf(served).size();
    double best = 0;
    for (UnaryOperator<String> called :
        List.<UnaryOperator<String>>of(
            stops::place, id -> stops.get(id).code(), id -> stops.get(id).name())) {
      if (best < 1) {
        int[] match = new StopOrder(trip.stops().stream().map(called).toList()).match(served);
        best =
            Math.max(
                best,
                IntStream.range(0, match.length)
                        .filter(i -> match[i] != StopOrder.OFF)
                        .mapToObj(served::get)
                        .distinct()
                        .count()
                    / distinct);
      }
    }
    return best;
  }
}
