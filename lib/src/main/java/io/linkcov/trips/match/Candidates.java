package io.linkcov.trips.match;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ServiceDay;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.StopOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the departures of a feed that one driven trip may have been. */
record Candidates(FeedRoutes feeds, @Nullable ZoneId zone, Trip trip) {
  /**
   * A feed's service day may run far into the next date, and a bus may leave just before its own.
   */
  private List<LocalDate> dates() {
    double second = trip.second(trip.start());
    int days = (int) Math.floor(second / ScheduledTime.DAY);
    LocalDate date = trip.serviceDate().plusDays(days);
    return List.of(date, date.plusDays(second / ScheduledTime.DAY - days < 0.95 ? -1 : 1));
  }

  /**
   * Those with an id and its stops, version by version as they are in force, and in each the
   * nearest first.
   */
  List<Candidate> named(String id) {
    List<Candidate> found = new ArrayList<>();
    for (LocalDate date : dates()) {
      for (Feed feed : feeds.timetable().on(date)) {
        feed.trip(id).filter(any -> feed.times().containsKey(id)).stream()
            .flatMap(
                scheduled ->
                    feeds.in(feed, scheduled.route().routeId()).stream()
                        .filter(variant -> variant.stops().equals(scheduled.stops())))
            .flatMap(variant -> departures(variant, variant.lay(trip.stops()), id, true))
            .filter(one -> one.laid().fits() && one.date().equals(date))
            .sorted(Comparator.comparingDouble(Candidate::misfit))
            .forEach(found::add);
      }
    }
    return found;
  }

  /** Those of its route that leave near its time, and have most of its stops. */
  List<Candidate> fitting() {
    List<String> served = trip.stops();
    List<Candidate> fitting = new ArrayList<>();
    for (LocalDate date : dates()) {
      for (FeedVariant variant : feeds.on(date, trip.route().routeId())) {
        FeedVariant.Laid laid = variant.lay(served);
        if (laid.fits()) {
          variant
              .running(date)
              .flatMap(id -> departures(variant, laid, id, false))
              .filter(one -> one.date().equals(date) && one.near())
              .forEach(fitting::add);
        }
      }
    }
    int most = fitting.stream().mapToInt(one -> one.laid().matched()).max().orElse(0);
    return fitting.stream().filter(one -> one.laid().matched() == most).toList();
  }

  String whyNoneFits() {
    List<FeedVariant> variants =
        dates().stream().flatMap(date -> feeds.on(date, trip.route().routeId()).stream()).toList();
    return variants.isEmpty()
        ? "is of a route for which the feed of that date has no times"
        : variants.stream().noneMatch(variant -> variant.lay(trip.stops()).fits())
            ? "served other stops than the feed's trips of its route"
            : "left at a time when the feed has no such trip";
  }

  /**
   * Each with its delay at the first stop that has both times. An arrival at the terminus is no
   * departure.
   */
  private Stream<Candidate> departures(
      FeedVariant variant, FeedVariant.Laid laid, String id, boolean named) {
    TripTimes times = variant.times(id);
    int[] positions = laid.positions();
    OptionalInt first =
        IntStream.range(0, positions.length)
            .filter(i -> positions[i] != StopOrder.OFF && times.calls().get(positions[i]).timed())
            .filter(
                i ->
                    positions[i] > 0
                        || trip.calls().get(i).times().departs()
                        || !trip.logsDepartures())
            .findFirst();
    if (first.isEmpty()) {
      return Stream.of();
    }
    Times seen = trip.calls().get(first.getAsInt()).times();
    ScheduledTime due = times.calls().get(positions[first.getAsInt()]);
    double left =
        trip.second(seen.last())
            - (seen.departs() || positions[first.getAsInt()] == 0
                ? due.departure()
                : due.arrival());
    return times.starts().stream()
        .map(
            start -> {
              long days = Math.round((left - start) / ScheduledTime.DAY);
              LocalDate date = trip.serviceDate().plusDays(days);
              return new Candidate(
                  variant,
                  laid,
                  id,
                  start,
                  date,
                  left - start - (double) ScheduledTime.DAY * days - clockChange(date),
                  named);
            });
  }

  /**
   * The seconds to add to a date's GTFS times, to have them on the clock that the trip started by.
   */
  private int clockChange(LocalDate date) {
    if (zone == null) {
      return 0;
    }
    Times first = trip.calls().get(0).times();
    ZoneOffset offset = zone.getRules().getOffset(Instant.ofEpochMilli(first.first()));
    // A log without a zone has its local clock in the place of UTC.
    offset =
        offset.getTotalSeconds() == first.offset()
            ? offset
            : zone.getRules().getOffset(first.local(first.first()));
    return (int)
        (ServiceDay.origin(date, zone).toEpochSecond() - date.atStartOfDay().toEpochSecond(offset));
  }

  Trip beside(Candidate found) {
    return trip.beside(
        found
            .variant()
            .schedule(
                found.named() ? Schedule.Match.TRIP_ID : Schedule.Match.START,
                found.id(),
                found.start() + clockChange(found.date()),
                found.laid()),
        found.date());
  }

  Trip failed(String why) {
    return trip.beside(Schedule.failed(why), trip.serviceDate());
  }
}
