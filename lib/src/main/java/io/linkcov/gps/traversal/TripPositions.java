package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.Trail;
import io.linkcov.gps.way.Ways;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Sightings;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The positions of a shift that name one trip, or one route and no trip.
 *
 * @param route the feed's id of it, where the feed has it
 * @param unused why a position of it that is in no drive was left out
 */
record TripPositions(
    List<Position> positions, String route, List<Traversal> drives, NoticeCode unused) {
  /** A bus that moved this many metres, or kept a trip id for so many seconds, was on a trip. */
  private static final double LEAST_DRIVEN = 200;

  private static final double LEAST_SECONDS = 600;

  /** An undated trip before this hour may be of the day before. */
  private static final int SMALL_HOURS = 6;

  /** A bus that moves on its way for under this share of all its moving is on another trip. */
  private static final double LEAST_ON_WAY = 0.25;

  /** In metres. A bus that moved less shows nothing of which way it is on. */
  private static final double LEAST_TO_JUDGE = 2000;

  static List<TripPositions> of(List<Position> shift, RouteGeometry geometry, Notices notices) {
    // Ids may flicker, so a spell goes on after another's positions.
    List<TripPositions> all =
        Trail.spells(shift, Position::run).stream()
            .map(spell -> located(spell.positions(), geometry, notices))
            .toList();
    all.forEach(spell -> spell.count(notices.sightings(), shift.size() == 1));
    return all;
  }

  /** An id that flickers, or that a waiting bus takes on, is no trip yet. */
  private void count(Sightings sightings, boolean busSeenOnce) {
    Position first = positions.get(0);
    sightings.addPositions(first.route().routeId(), positions.size());
    boolean named = !first.tripId().isEmpty();
    if (extent(positions) >= LEAST_DRIVEN
        || (named
            && (busSeenOnce
                || first.secondsTo(positions.get(positions.size() - 1)) >= LEAST_SECONDS))) {
      LocalDate date =
          Objects.requireNonNullElse(
              first.serviceDate(),
              first.local().minusHours(ServiceDays.NEW_DAY_HOUR).toLocalDate());
      sightings.addTrips(
          Sightings.Source.POSITIONS, route, date, Math.max(1, drives.size()), first.origin());
    }
  }

  private static double extent(List<Position> positions) {
    return positions.stream().mapToDouble(positions.get(0)::metresTo).max().orElseThrow();
  }

  /** The first feed, unless a later one explains over twice as many positions. */
  private static int bestFeed(List<List<Traversal>> byFeed) {
    int best = 0;
    for (int feed = 1; feed < byFeed.size(); feed++) {
      best = fixes(byFeed.get(feed)) > 2 * fixes(byFeed.get(best)) ? feed : best;
    }
    return best;
  }

  private static int fixes(List<Traversal> drives) {
    return drives.stream().mapToInt(drive -> drive.fixes().size()).sum();
  }

  private static TripPositions located(
      List<Position> positions, RouteGeometry geometry, Notices notices) {
    Position named = positions.get(positions.size() / 2);
    LocalDateTime start = positions.get(0).local();
    LocalDate date = Objects.requireNonNullElse(named.serviceDate(), start.toLocalDate());
    List<LocalDate> dates =
        named.serviceDate() == null && start.getHour() < SMALL_HOURS
            ? List.of(date, date.minusDays(1))
            : List.of(date);
    List<Ways.Choice> inFeeds = geometry.ofTrip(named.idInFeed(), dates);
    List<List<Traversal>> passes =
        inFeeds.stream().map(choice -> Traversals.ofTrip(positions, choice)).toList();
    int feed = bestFeed(passes);
    Optional<Ways.Choice> scheduled = inFeeds.stream().skip(feed).findFirst();
    String route =
        scheduled.map(choice -> choice.trip().route().routeId()).orElse(named.route().routeId());
    List<Traversal> drives = passes.isEmpty() ? List.of() : passes.get(feed);
    boolean fits = scheduled.isPresent() && fits(positions, drives);
    if (!named.tripId().isEmpty()) {
      notices.add(
          fits
              ? NoticeCode.IN_FEED
              : scheduled.isPresent() ? NoticeCode.FEED_CONTRADICTED : NoticeCode.NOT_IN_FEED,
          route,
          1,
          named.origin(),
          "trip " + named.tripId());
    }
    if (fits) {
      if (dates.stream().noneMatch(scheduled.orElseThrow().feed().dates()::covers)) {
        notices.add(NoticeCode.FEED_OUT_OF_DATE, route, 1, named.origin(), date.toString());
      }
      return new TripPositions(
          positions, route, ScheduledRuns.inService(drives), NoticeCode.OUTSIDE_TRIP);
    }
    List<List<Ways.Choice>> choices =
        geometry.ofRoute(named.route().routeId().isEmpty() ? route : named.route().routeId(), date);
    if (choices.isEmpty()) {
      return new TripPositions(
          positions,
          route,
          List.of(),
          route.isEmpty() && named.tripId().isEmpty()
              ? NoticeCode.NO_TRIP_OR_ROUTE
              : NoticeCode.NO_WAY);
    }
    List<List<Traversal>> byFeed =
        choices.stream().map(ways -> Traversals.ofRoute(positions, ways)).toList();
    List<Traversal> byRoute = byFeed.get(bestFeed(byFeed));
    return new TripPositions(
        positions,
        choices.get(bestFeed(byFeed)).get(0).trip().route().routeId(),
        byRoute,
        byRoute.isEmpty() && !named.tripId().isEmpty()
            ? NoticeCode.OFF_ROUTE
            : NoticeCode.OUTSIDE_TRIP);
  }

  private static boolean fits(List<Position> positions, List<Traversal> drives) {
    double extent = extent(positions);
    return extent < LEAST_TO_JUDGE
        || drives.stream().mapToDouble(drive -> drive.last().along() - drive.first().along()).sum()
            >= LEAST_ON_WAY * extent;
  }
}
