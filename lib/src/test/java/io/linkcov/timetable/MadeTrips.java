package io.linkcov.timetable;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** Scheduled trips for tests. */
public final class MadeTrips {
  public static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);

  private MadeTrips() {}

  /** Timing points so many seconds after a start. */
  public static List<ScheduledTime> times(int start, int... seconds) {
    return IntStream.of(seconds)
        .mapToObj(s -> ScheduledTime.of(start + s, start + s, true))
        .toList();
  }

  /** One that serves all stops, as a log gave it. */
  public static TimetabledTrip trip(int start, int... seconds) {
    return new TimetabledTrip(
        "t" + start,
        start,
        new Stretch(0, seconds.length - 1),
        times(start, seconds),
        false,
        false);
  }

  public static StopPattern pattern(int number, String... stops) {
    return new StopPattern(
        new PatternId("1", "out", number), new StopOrder(List.of(stops)), List.of(stops), false);
  }
}
