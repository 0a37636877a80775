package io.linkcov.timetable.versions;

import io.linkcov.timetable.schedule.TimetabledTrip;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The dates of one type on which a pattern had the same timetable.
 *
 * @param timetable as its latest dates show it
 */
record Version(DayTimetable timetable, NavigableSet<LocalDate> dates) {
  /** So many dates show nearly every trip, however many go unlogged on each. */
  private static final int DATES_MERGED = 5;

  /**
   * Takes each date's trips, and whether those are all that it had. The latest version comes first.
   */
  static List<Version> of(NavigableMap<LocalDate, List<TimetabledTrip>> days, boolean complete) {
    List<Version> versions = new ArrayList<>();
    Version after = null;
    for (Map.Entry<LocalDate, List<TimetabledTrip>> day : days.descendingMap().entrySet()) {
      DayTimetable timetable = new DayTimetable(complete, day.getValue());
      if (timetable.trips().isEmpty()) {
        continue;
      }
      // A date that fits several is taken to be like its neighbour.
      Version same =
          Stream.concat(Stream.ofNullable(after), versions.stream())
              .filter(version -> !version.timetable.differsFrom(timetable))
              .findFirst()
              .orElse(null);
      if (same == null) {
        same = new Version(timetable, new TreeSet<>());
        versions.add(same);
      } else if (complete || same.dates.size() < DATES_MERGED) {
        same.timetable.completeBy(timetable);
      }
      same.dates.add(day.getKey());
      after = same;
    }
    return versions;
  }

  SortedSet<DayOfWeek> weekdays() {
    return dates.stream()
        .map(LocalDate::getDayOfWeek)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Whether it comes back week after week on some days, such as Fridays, among a timetable for more
   * of them.
   */
  boolean weeklyAmong(List<Version> all) {
    Set<DayOfWeek> weekdays = weekdays();
    List<Version> between =
        all.stream()
            .filter(
                other ->
                    !other.equals(this)
                        && !other.dates.subSet(dates.first(), dates.last()).isEmpty())
            .toList();
    long lost =
        between.stream()
            .flatMap(other -> other.dates.subSet(dates.first(), dates.last()).stream())
            .filter(date -> weekdays.contains(date.getDayOfWeek()))
            .count();
    return dates.size() > Math.max(weekdays.size(), 2 * lost)
        && between.stream().anyMatch(other -> other.weekdays().size() > weekdays.size());
  }
}
