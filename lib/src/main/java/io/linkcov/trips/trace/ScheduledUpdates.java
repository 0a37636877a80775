package io.linkcov.trips.trace;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.TripUpdate;
import io.linkcov.records.visit.Visit;
import io.linkcov.trips.pattern.Timetable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Completes the trip updates that give only a delay, or only a stop's number, from the timetable.
 */
public final class ScheduledUpdates {
  private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):(\\d\\d):(\\d\\d)");

  private ScheduledUpdates() {}

  /** Sets aside those that no feed completes. Other rows stay as they are. */
  public static List<Visit> completed(List<Visit> rows, Timetable timetable, Notices notices) {
    if (rows.stream().noneMatch(ScheduledUpdates::incomplete)) {
      return rows;
    }
    Map<LocalDate, List<Feed>> inForce = new HashMap<>();
    List<Visit> completed = new ArrayList<>(rows.size());
    for (Visit row : rows) {
      Optional<Visit> whole =
          !incomplete(row)
              ? Optional.of(row)
              : inForce.computeIfAbsent(row.date(), timetable::on).stream()
                  .flatMap(feed -> completed(row, feed).stream())
                  .findFirst();
      whole.ifPresentOrElse(
          completed::add,
          () ->
              row.note(
                  NoticeCode.UNMATCHED_UPDATE,
                  "trip " + row.tripId() + ", stop " + row.stopId(),
                  notices));
    }
    return completed;
  }

  private static boolean incomplete(Visit row) {
    return row.remarks().update().onlyDelays() || unnamed(row);
  }

  private static boolean unnamed(Visit row) {
    return row.remarks().published() != Times.NONE
        && row.stopId().equals(TripUpdate.unnamedStop(row.sequence()));
  }

  private static Optional<Visit> completed(Visit row, Feed feed) {
    String id =
        row.remarks().scheduledTripId().isEmpty() ? row.tripId() : row.remarks().scheduledTripId();
    TripTimes times = feed.times().get(id);
    List<String> stops = feed.trip(id).map(ScheduledTrip::stops).orElse(List.of());
    int call = times == null || stops.isEmpty() ? -1 : call(row, times, stops);
    if (times == null || call < 0) {
      return Optional.empty();
    }
    Visit named = unnamed(row) ? row.atStop(stops.get(call), row.stopName()) : row;
    TripUpdate update = row.remarks().update();
    if (!update.onlyDelays()) {
      return Optional.of(named);
    }
    OptionalInt start = start(row, times);
    ScheduledTime due = times.calls().get(call);
    if (start.isEmpty() || !due.timed()) {
      return Optional.empty();
    }
    long second = (long) start.getAsInt() - row.times().offset();
    // Without a date, it is the day that puts the stop nearest to the snapshot.
    long day =
        row.serviceDate() != null
            ? row.serviceDate().toEpochDay()
            : Math.round((row.time() / 1000.0 - second - due.arrival()) / 86_400);
    long origin = 86_400 * day + second;
    return Optional.of(
        named.at(
            new Times(
                delayed(origin + due.arrival(), update.arrivalDelay()),
                delayed(origin + due.departure(), update.departureDelay()),
                row.times().offset()),
            row.doubt()));
  }

  /**
   * Its place among the trip's stops, or -1. A stop's id is surer than its number, where the trip
   * has it once.
   */
  private static int call(Visit row, TripTimes times, List<String> stops) {
    int named = stops.indexOf(row.stopId());
    if (named >= 0 && named == stops.lastIndexOf(row.stopId())) {
      return named;
    }
    return times.sequences().indexOf(row.sequence());
  }

  /** A copy of a trip, and a run of a trip by headway, say when they start. */
  private static OptionalInt start(Visit row, TripTimes times) {
    if (times.starts().size() == 1 && row.remarks().scheduledTripId().isEmpty()) {
      return OptionalInt.of(times.starts().get(0));
    }
    Matcher clock = CLOCK.matcher(row.remarks().tripStart());
    return clock.matches()
        ? OptionalInt.of(
            3600 * Integer.parseInt(clock.group(1))
                + 60 * Integer.parseInt(clock.group(2))
                + Integer.parseInt(clock.group(3))
                - times.calls().get(0).departure())
        : OptionalInt.empty();
  }

  private static long delayed(long second, @Nullable Integer delay) {
    return delay == null ? Times.NONE : 1000 * (second + delay);
  }
}
