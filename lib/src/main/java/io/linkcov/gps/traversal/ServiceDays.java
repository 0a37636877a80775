package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Position;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.ScheduledTime;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.stream.Stream;

/** The service date of a drive, and whether it ran near its time in the timetable. */
final class ServiceDays {
  /** Few buses are this late, and a time zone that is wrong is wrong by an hour or more. */
  private static final Duration FAR = Duration.ofMinutes(50);

  /** Without a timetable to ask, a trip that starts before this hour is of the day before. */
  static final int NEW_DAY_HOUR = 3;

  private ServiceDays() {}

  /** The date that the positions give, or else that on which the timetable has the trip nearest. */
  static LocalDate of(Traversal drive, Notices notices) {
    Position named = drive.named();
    LocalDateTime start = drive.first().position().local();
    LocalDateTime end = drive.last().position().local();
    LocalDate given = named.serviceDate();
    TripTimes times =
        drive.scheduled() ? drive.choice().feed().times().get(named.idInFeed()) : null;
    if (times == null || times.starts().isEmpty()) {
      return given != null ? given : start.minusHours(NEW_DAY_HOUR).toLocalDate();
    }
    LocalDate today = start.toLocalDate();
    LocalDate nearest =
        Stream.of(today, today.minusDays(1), today.plusDays(1))
            .min(Comparator.comparingLong(date -> secondsOff(times, date, start, end)))
            .orElseThrow();
    long off = secondsOff(times, nearest, start, end);
    boolean far = off > FAR.toSeconds();
    if (far) {
      notices.add(
          NoticeCode.FAR_FROM_SCHEDULE,
          drive.choice().trip().route().routeId(),
          1,
          named.origin(),
          "trip " + named.tripId() + ", by " + off / 60 + " minutes");
    }
    return given != null ? given : far ? start.minusHours(NEW_DAY_HOUR).toLocalDate() : nearest;
  }

  /** How far the drive began before the scheduled start, or ended after the scheduled end. */
  private static long secondsOff(
      TripTimes times, LocalDate date, LocalDateTime start, LocalDateTime end) {
    long from = Duration.between(date.atStartOfDay(), start).toSeconds();
    long to = Duration.between(date.atStartOfDay(), end).toSeconds();
    int length = times.calls().stream().mapToInt(ScheduledTime::arrival).max().orElse(0);
    return times.starts().stream()
        .mapToLong(due -> Math.max(0, Math.max(due - from, to - due - length)))
        .min()
        .orElseThrow();
  }
}
