package io.linkcov.trips.match;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sets a driven trip beside its scheduled trip: that of its own rows, or else the feed's with its
 * id, or else the feed's that fits by route, stops and start. The timetable then decides its
 * service date.
 *
 * @param zone where it is known, a feed's times count from noon less twelve hours in it, as GTFS
 *     has them
 */
public record ScheduleMatcher(FeedRoutes feeds, @Nullable ZoneId zone) implements Serializable {
  /**
   * Further from its time than this, in seconds, a trip with a feed's id has a wrong clock or only
   * shares the id.
   */
  private static final int FARTHEST_BY_ID = 3 * 3600;

  /** Without an id, no bus is taken to be later than this many seconds. */
  public static final int LATEST = 1800;

  /**
   * Buses leave late far more often than early: the usual limits of "on time" are as one to five.
   */
  private static final int EARLY_WEIGHT = 5;

  /** The seconds of delay that weigh as much as one scheduled stop that the trip does not show. */
  private static final int UNSEEN_STOP = 10;

  /** One departure of a feed's trip, on the service date that puts it nearest to the driven one. */
  private record Candidate(
      FeedVariant variant,
      FeedVariant.Laid laid,
      String id,
      int start,
      LocalDate date,
      double delay) {
    static final Comparator<Candidate> BEST_FIRST =
        Comparator.<Candidate>comparingInt(one -> -one.laid.matched())
            .thenComparingDouble(
                one ->
                    distance(one.delay)
                        + UNSEEN_STOP * (one.laid.order().size() - one.laid.matched()));

    boolean runs() {
      return variant.feed().dates().wouldRun(variant.service(id), date);
    }
  }

  /** How unlike a scheduled trip it is to run so many seconds behind it. */
  public static double distance(double delay) {
    return Math.max(delay, -EARLY_WEIGHT * delay);
  }

  /** Takes the trip's id in the timetable, and its rows without a measured time. */
  public Trip match(Trip trip, String tripId, List<ScheduledCall> unmeasured) {
    Optional<Trip> own =
        OwnRows.of(trip, tripId, unmeasured).map(rows -> trip.beside(rows, trip.serviceDate()));
    if (feeds.timetable().feeds().isEmpty()) {
      return own.map(ScheduleMatcher::sinceItsMidnight).orElse(trip);
    }
    Trip inFeed = inFeed(trip, tripId);
    return own.map(rows -> completed(rows, inFeed)).orElse(inFeed);
  }

  /** A trip that is due before midnight belongs to that day, though it leaves after. */
  private static Trip sinceItsMidnight(Trip trip) {
    return trip.schedule().start() < 0
        ? trip.beside(trip.schedule().later(ScheduledTime.DAY), trip.serviceDate().minusDays(1))
        : trip;
  }

  /**
   * A feed that agrees with the rows, to the minute, adds its service date and the stops that they
   * lack.
   */
  private static Trip completed(Trip own, Trip inFeed) {
    Schedule feed = inFeed.schedule();
    Schedule rows =
        own.schedule()
            .later(
                ScheduledTime.DAY
                    * (int) ChronoUnit.DAYS.between(inFeed.serviceDate(), own.serviceDate()));
    int[] positions = new StopOrder(feed.stops()).match(rows.stops());
    List<ScheduledCall> calls = new ArrayList<>(feed.calls());
    for (int i = 0; i < positions.length; i++) {
      ScheduledCall row = rows.calls().get(i);
      if (row.time().timed()) {
        ScheduledTime due = positions[i] == StopOrder.OFF ? null : calls.get(positions[i]).time();
        if (due == null
            || (due.timed()
                && Math.min(
                        Math.abs(due.departure() - row.time().departure()),
                        Math.abs(due.arrival() - row.time().arrival()))
                    >= 60)) {
          return sinceItsMidnight(own);
        }
        calls.set(
            positions[i],
            new ScheduledCall(
                row.stopId(),
                row.sequence(),
                new ScheduledTime(
                    row.time().arrival(),
                    row.time().departure(),
                    row.time().marked() || due.marked())));
      }
    }
    return inFeed.beside(
        new Schedule(Schedule.Match.OWN_ROWS, feed.tripId(), List.copyOf(calls), false, true),
        inFeed.serviceDate());
  }

  private Trip inFeed(Trip trip, String tripId) {
    List<Candidate> named = named(trip, tripId);
    Optional<Candidate> running = named.stream().filter(Candidate::runs).findFirst();
    if (running.isPresent()) {
      double delay = running.get().delay;
      return Math.abs(delay) <= FARTHEST_BY_ID
          ? beside(trip, running.get(), Schedule.Match.TRIP_ID)
          : failed(
              trip,
              "ran "
                  + Math.round(Math.abs(delay) / 60)
                  + " minutes off the feed's trip with its id, as with a wrong time zone");
    }
    List<String> served = trip.stops();
    List<Candidate> fitting = new ArrayList<>();
    boolean routeKnown = false;
    boolean stopsFit = false;
    for (LocalDate date : datesOf(trip)) {
      for (FeedVariant variant : feeds.on(date, trip.route().routeId())) {
        routeKnown = true;
        FeedVariant.Laid laid = variant.lay(served);
        if (laid.fits()) {
          stopsFit = true;
          variant
              .running(date)
              .flatMap(id -> candidate(trip, variant, laid, id).stream())
              .filter(one -> one.date.equals(date) && distance(one.delay) <= LATEST)
              .forEach(fitting::add);
        }
      }
    }
    String why =
        !routeKnown
            ? "is of a route for which the feed of that date has no times"
            : !stopsFit
                ? "served other stops than the feed's trips of its route"
                : "left at a time when the feed has no such trip";
    return fitting.stream()
        .min(Candidate.BEST_FIRST)
        .map(best -> beside(trip, best, Schedule.Match.START))
        .or(
            () ->
                named.stream()
                    .filter(one -> distance(one.delay) <= LATEST)
                    .findFirst()
                    .map(one -> beside(trip, one, Schedule.Match.TRIP_ID)))
        .orElseGet(() -> failed(trip, why));
  }

  /**
   * A feed's service day may run far into the next date, and a bus may leave just before its own.
   */
  private static List<LocalDate> datesOf(Trip trip) {
    double second = trip.second(trip.start());
    int days = (int) Math.floor(second / ScheduledTime.DAY);
    LocalDate date = trip.serviceDate().plusDays(days);
    return List.of(date, date.plusDays(second / ScheduledTime.DAY - days < 0.95 ? -1 : 1));
  }

  /**
   * The trips with its id and its stops, in the versions in force on their dates, the newest first.
   */
  private List<Candidate> named(Trip trip, String id) {
    List<Candidate> found = new ArrayList<>();
    for (LocalDate date : datesOf(trip)) {
      for (Feed feed : feeds.timetable().on(date)) {
        feed.trip(id)
            .filter(any -> feed.times().containsKey(id))
            .ifPresent(
                scheduled ->
                    feeds.in(feed, scheduled.route().routeId()).stream()
                        .filter(variant -> variant.stops().equals(scheduled.stops()))
                        .flatMap(
                            variant ->
                                candidate(trip, variant, variant.lay(trip.stops()), id).stream())
                        .filter(one -> one.laid.fits() && one.date.equals(date))
                        .forEach(found::add));
      }
    }
    return found;
  }

  /** The trip's departure that is nearest, as seen at the first stop that has both times. */
  private static Optional<Candidate> candidate(
      Trip trip, FeedVariant variant, FeedVariant.Laid laid, String id) {
    TripTimes times = variant.times(id);
    int[] positions = laid.positions();
    OptionalInt first =
        IntStream.range(0, positions.length)
            .filter(i -> positions[i] != StopOrder.OFF && times.calls().get(positions[i]).timed())
            .findFirst();
    if (first.isEmpty()) {
      return Optional.empty();
    }
    double left =
        trip.second(trip.calls().get(first.getAsInt()).times().last())
            - times.calls().get(positions[first.getAsInt()]).departure();
    return times.starts().stream()
        .map(
            start -> {
              long days = Math.round((left - start) / ScheduledTime.DAY);
              return new Candidate(
                  variant,
                  laid,
                  id,
                  start,
                  trip.serviceDate().plusDays(days),
                  left - start - (double) ScheduledTime.DAY * days);
            })
        .min(Comparator.comparingDouble(one -> distance(one.delay)));
  }

  private Trip beside(Trip trip, Candidate found, Schedule.Match match) {
    int clockChange =
        zone == null
            ? 0
            : trip.calls().get(0).times().offset()
                - zone.getRules().getOffset(found.date.atTime(LocalTime.NOON)).getTotalSeconds();
    return trip.beside(
        found.variant.schedule(match, found.id, found.start + clockChange, found.laid), found.date);
  }

  private static Trip failed(Trip trip, String why) {
    return trip.beside(Schedule.failed(why), trip.serviceDate());
  }

  /** Counts a trip under the way in which it was matched. */
  public static void note(Trip trip, Notices notices) {
    Schedule schedule = trip.schedule();
    switch (schedule.match()) {
      case OWN_ROWS -> trip.note(NoticeCode.SCHEDULE_FROM_ROWS, notices);
      case TRIP_ID -> trip.note(NoticeCode.SCHEDULE_BY_ID, notices);
      case START -> trip.note(NoticeCode.SCHEDULE_BY_START, notices);
      case FAILED ->
          trip.note(
              NoticeCode.NO_SCHEDULED_TRIP,
              "trip " + trip.id() + " on " + trip.serviceDate() + " " + schedule.tripId(),
              notices);
      case NO_TIMETABLE -> {}
    }
    if (schedule.byHeadway()) {
      trip.note(NoticeCode.BY_HEADWAY, notices);
    }
  }
}
