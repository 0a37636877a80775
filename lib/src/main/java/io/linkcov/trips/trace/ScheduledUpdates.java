package io.linkcov.trips.trace;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ServiceDay;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Remarks;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.match.ScheduleMatcher;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Completes from the timetable the trip updates that give only a delay or a stop's number, or name
 * their trip by its start.
 */
public final class ScheduledUpdates {
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d)");

  /** One of a feed's trips, on a service date. */
  private record Named(Feed feed, String id, TripTimes times, LocalDate date) {}

  private final ScheduleMatcher matcher;
  private final Map<List<Object>, List<Named>> known = new HashMap<>();

  private ScheduledUpdates(ScheduleMatcher matcher) {
    this.matcher = matcher;
  }

  /** Sets aside those that no feed completes. Other rows stay as they are. */
  public static List<Visit> completed(List<Visit> rows, ScheduleMatcher matcher, Notices notices) {
    ScheduledUpdates updates = new ScheduledUpdates(matcher);
    List<Visit> completed = new ArrayList<>(rows.size());
    for (Visit row : rows) {
      boolean incomplete = row.remarks().update().onlyDelays() || unnamed(row);
      Optional<Visit> whole =
          incomplete || byStart(row)
              ? updates.trip(row).flatMap(trip -> updates.completed(row, trip))
              : Optional.empty();
      if (whole.isEmpty() && incomplete) {
        row.note(
            NoticeCode.UNMATCHED_UPDATE,
            "trip " + row.tripId() + ", stop " + row.stopId(),
            notices);
      } else {
        completed.add(whole.orElse(row));
      }
    }
    return completed;
  }

  private static boolean unnamed(Visit row) {
    return row.remarks().published() != Times.NONE
        && row.stopId().equals(TripUpdate.unnamedStop(row.sequence()));
  }

  private static boolean byStart(Visit row) {
    return !row.remarks().update().added()
        && !row.remarks().tripStart().isEmpty()
        && row.tripId()
            .equals(TripUpdate.namedByStart(row.route().routeId(), row.remarks().tripStart()));
  }

  /**
   * Without a date, it is on the day that puts it nearest to the snapshot. A trip that runs then
   * comes first.
   */
  private Optional<Named> trip(Visit row) {
    Stream<LocalDate> dates =
        row.serviceDate() != null
            ? Stream.of(row.date())
            : IntStream.rangeClosed(-1, 1).mapToObj(row.date()::plusDays);
    List<Named> all =
        dates
            .flatMap(
                date ->
                    known
                        .computeIfAbsent(
                            List.of(
                                date, row.route(), row.remarks().scheduledTripId(), row.tripId()),
                            any -> versions(row, date))
                        .stream())
            .toList();
    return all.stream()
        .min(
            Comparator.comparing(
                    (Named trip) ->
                        Math.abs(
                            Math.round(
                                (row.time() - start(row, trip).toInstant().toEpochMilli())
                                    / (1000.0 * ScheduledTime.DAY))))
                .thenComparing(trip -> !trip.feed.runs(trip.id, trip.date)));
  }

  /** In the order in which the versions are in force. */
  private List<Named> versions(Visit row, LocalDate date) {
    if (byStart(row)) {
      return matcher.feeds().on(date, row.route().routeId()).stream()
          .flatMap(
              variant ->
                  variant
                      .running(date)
                      .map(id -> new Named(variant.feed(), id, variant.times(id), date)))
          .filter(
              trip ->
                  statedStart(row, trip.times).filter(trip.times.starts()::contains).isPresent())
          .filter(
              trip ->
                  List.of("", trip.feed.trip(trip.id).orElseThrow().route().direction())
                      .contains(row.route().direction()))
          .collect(
              Collectors.collectingAndThen(
                  Collectors.toList(), found -> found.size() == 1 ? found : List.of()));
    }
    String id =
        row.remarks().scheduledTripId().isEmpty() ? row.tripId() : row.remarks().scheduledTripId();
    return matcher.feeds().timetable().on(date).stream()
        .filter(feed -> feed.trips().containsKey(id))
        .flatMap(
            feed ->
                Stream.ofNullable(feed.times().get(id))
                    .map(times -> new Named(feed, id, times, date)))
        .toList();
  }

  private Optional<Visit> completed(Visit row, Named trip) {
    Optional<ScheduledCall> call = call(row, trip);
    TripUpdate update = row.remarks().update();
    if (call.isEmpty()
        || (update.onlyDelays()
            && (!call.get().time().timed() || startOf(row, trip.times).isEmpty()))) {
      return Optional.empty();
    }
    Visit named = unnamed(row) ? row.atStop(call.get().stopId(), row.stopName()) : row;
    if (byStart(row)) {
      named = named.by(row.vehicleId(), new Remarks(row.remarks().published(), trip.id, null));
    }
    if (!update.onlyDelays()) {
      return Optional.of(named);
    }
    ZonedDateTime start = start(row, trip);
    ScheduledTime due = call.get().time();
    Times times =
        new Times(
            delayed(start, due.arrival(), update.arrivalDelay()),
            delayed(start, due.departure(), update.departureDelay()),
            0);
    int offset =
        start.getZone().getRules().getOffset(Instant.ofEpochMilli(times.first())).getTotalSeconds();
    return Optional.of(named.at(times.moved(millis -> millis, offset), row.doubt()));
  }

  /** A stop's id is surer than its number, where the trip has it once. */
  private static Optional<ScheduledCall> call(Visit row, Named trip) {
    List<String> stops = trip.feed.trip(trip.id).orElseThrow().stops();
    int named = stops.indexOf(row.stopId());
    int call =
        named >= 0 && named == stops.lastIndexOf(row.stopId())
            ? named
            : trip.times.sequences().indexOf(row.sequence());
    return trip.times.joined().stream()
        .filter(
            own ->
                own.sequence() == row.sequence() || (call < 0 && own.stopId().equals(row.stopId())))
        .findFirst()
        .or(
            () ->
                call < 0
                    ? Optional.empty()
                    : Optional.of(
                        new ScheduledCall(
                            stops.get(call), row.sequence(), trip.times.calls().get(call))));
  }

  private ZonedDateTime start(Visit row, Named trip) {
    ZoneId zone =
        Objects.requireNonNullElse(matcher.zone(), ZoneOffset.ofTotalSeconds(row.times().offset()));
    return ServiceDay.origin(trip.date, zone).plusSeconds(startOf(row, trip.times).orElse(0));
  }

  /** An added trip, and a run of a trip by headway, say when they start. */
  private static Optional<Integer> startOf(Visit row, TripTimes times) {
    boolean asScheduled =
        times.starts().size() == 1
            && row.remarks().scheduledTripId().isEmpty()
            && !row.remarks().update().added();
    return asScheduled ? Optional.of(times.starts().get(0)) : statedStart(row, times);
  }

  private static Optional<Integer> statedStart(Visit row, TripTimes times) {
    Matcher clock = CLOCK.matcher(row.remarks().tripStart());
    return clock.matches()
        ? Optional.of(
            3600 * Integer.parseInt(clock.group(1))
                + 60 * Integer.parseInt(clock.group(2))
                + Integer.parseInt(clock.group(3))
                - times.calls().get(0).departure())
        : Optional.empty();
  }

  private static long delayed(ZonedDateTime start, int due, @Nullable Integer delay) {
    return delay == null ? Times.NONE : 1000 * (start.toEpochSecond() + due + delay);
  }
}
