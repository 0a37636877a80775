package io.linkcov.trips.match;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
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
    Candidates candidates = new Candidates(feeds, zone, trip);
    List<Candidate> named = candidates.named(tripId);
    Optional<Candidate> running = named.stream().filter(Candidate::runs).findFirst();
    if (running.isPresent()) {
      double delay = Math.abs(running.get().delay());
      return delay <= FARTHEST_BY_ID
          ? candidates.beside(running.get())
          : candidates.failed(
              "ran "
                  + Math.round(delay / 60)
                  + " minutes off the feed's trip with its id, as with a wrong time zone");
    }
    return candidates.fitting().stream()
        .min(Comparator.comparingDouble(Candidate::misfit))
        .or(() -> named.stream().filter(Candidate::near).findFirst())
        .map(candidates::beside)
        .orElseGet(() -> candidates.failed(candidates.whyNoneFits()));
  }

  /**
   * Takes one route's trips of one date as {@link #match} left them, and has no two drive the same
   * scheduled trip.
   */
  public List<Trip> oneToOne(List<Trip> trips) {
    List<Trip> ordered =
        OwnRows.oneToOne(
            trips.stream()
                .sorted(
                    Comparator.comparingLong(Trip::start)
                        .thenComparing(Trip::id)
                        .thenComparing(Trip::vehicleId)
                        .thenComparing(Trip::route))
                .toList());
    Map<Boolean, List<Trip>> promised =
        ordered.stream()
            .collect(
                Collectors.partitioningBy(
                    trip ->
                        trip.schedule().fromFeed()
                            && !trip.schedule().byHeadway()
                            && trip.schedule().match() != Schedule.Match.OWN_ROWS));
    List<Trip> settled = new ArrayList<>(promised.getOrDefault(false, List.of()));
    List<Trip> open = new ArrayList<>(promised.getOrDefault(true, List.of()));
    Collection<List<Trip>> claims =
        open.stream()
            .collect(
                Collectors.groupingBy(
                    trip -> List.of(trip.schedule().tripId(), trip.schedule().start())))
            .values();
    if (claims.stream().allMatch(ScheduleMatcher::inTurn)) {
      return ordered;
    }
    claims.stream().filter(same -> same.size() > 1 && inTurn(same)).forEach(settled::addAll);
    open.removeIf(new HashSet<>(settled)::contains);
    Set<String> taken =
        settled.stream()
            .filter(trip -> trip.schedule().fromFeed())
            .map(trip -> trip.schedule().tripId())
            .collect(Collectors.toSet());
    List<Candidates> buses = open.stream().map(trip -> new Candidates(feeds, zone, trip)).toList();
    List<Optional<Candidate>> chosen =
        OneToOne.choose(buses.stream().map(bus -> options(bus, taken)).toList());
    for (int bus = 0; bus < buses.size(); bus++) {
      Candidates own = buses.get(bus);
      settled.add(chosen.get(bus).map(own::beside).orElseGet(() -> own.failed(OneToOne.LEFT_OVER)));
    }
    return settled;
  }

  private static List<Candidate> options(Candidates bus, Set<String> taken) {
    LocalDate date = bus.trip().serviceDate();
    Schedule first = bus.trip().schedule();
    if (first.match() == Schedule.Match.START) {
      return bus.fitting().stream()
          .filter(one -> one.date().equals(date) && !taken.contains(one.id()))
          .toList();
    }
    List<Candidate> named =
        bus.named(first.tripId()).stream()
            .filter(one -> one.date().equals(date))
            .sorted(Comparator.comparing(one -> !one.runs()))
            .toList();
    // An exact headway gives one id many departures.
    return named.stream()
        .filter(
            one ->
                one.equals(named.get(0))
                    || (one.variant().equals(named.get(0).variant()) && one.near()))
        .toList();
  }

  /** Whether each drove another part of the way, as where a bus is changed. */
  private static boolean inTurn(List<Trip> same) {
    long calls = same.stream().mapToLong(trip -> trip.stops().stream().distinct().count()).sum();
    return calls - same.stream().flatMap(trip -> trip.stops().stream()).distinct().count()
        < same.size();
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
      case ADDED -> trip.note(NoticeCode.ADDED_TRIP, notices);
      case NO_TIMETABLE -> {}
    }
    if (schedule.byHeadway()) {
      trip.note(NoticeCode.BY_HEADWAY, notices);
    }
  }
}
