package io.linkcov.timetable.history;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * One pattern's timetables over a window.
 *
 * @param inForce each day type's scheduled trips at the end of the window
 * @param keptApart the dates with another timetable and other traffic, and the day type that each
 *     gets
 * @param byDate the scheduled trips of each date that had any
 */
public record Timetables(
    SortedMap<String, List<TimetabledTrip>> inForce,
    Map<LocalDate, String> keptApart,
    Map<LocalDate, List<TimetabledTrip>> byDate) {
  /**
   * A feed is asked about so many days around the window, to tell a change from a weekly rhythm.
   */
  public static final int REACH = 14;

  /**
   * What the timetables are looked for in.
   *
   * @param dates the window's, and those within reach of it, less the excluded ones
   * @param end the window's last
   */
  public record Window(ServiceCalendar calendar, SortedSet<LocalDate> dates, LocalDate end)
      implements Serializable {}

  /** Takes the pattern's own trips, in their order. */
  public static Timetables of(
      StopPattern pattern,
      List<DrivenTrip> trips,
      Holding holding,
      FeedOnPattern feed,
      Window window,
      Notices notices) {
    Timetables found = new Timetables(new TreeMap<>(), new HashMap<>(), new HashMap<>());
    SortedSet<String> changes = new TreeSet<>();
    trips.stream()
        .collect(Collectors.groupingBy(trip -> window.calendar.dayType(pattern.id(), trip.date())))
        .forEach(
            (type, ofType) ->
                DayTypeHistory.of(pattern, type, ofType, feed, window)
                    .ifPresent(
                        history -> {
                          history.changes().forEach(date -> changes.add(date + " (" + type + ")"));
                          history.addTo(found, holding, notices);
                        }));
    if (!changes.isEmpty()) {
      String route = pattern.id().routeId();
      notices.add(
          NoticeCode.TIMETABLE_CHANGED,
          route,
          1,
          trips.get(0).origin(),
          pattern.id().describe() + " on " + String.join(", ", changes));
    }
    return found;
  }
}
