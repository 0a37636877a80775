package io.linkcov.timetable.history;

import io.linkcov.timetable.schedule.TimetabledTrip;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The dates of one type on which a pattern had the same timetable.
 *
 * @param timetable as its latest dates show it
 * @param logs what each of those dates of a log showed
 */
record TimetableDates(
    DayTimetable timetable, NavigableSet<LocalDate> dates, List<DayTimetable> logs) {

  /** A trip that is seen more rarely than this chance explains does not run on every date. */
  private static final double UNLIKELY = 0.01;

  /** A trip may take the place of one that starts within so many seconds of it. */
  private static final int NEAR = 1800;

  /** So many dates show nearly every trip, however many go unlogged on each. */
  private static final int DATES_MERGED = 5;

  /**
   * Takes each date's trips, and whether those are all that it had. The latest version comes first.
   */
  static List<TimetableDates> of(
      NavigableMap<LocalDate, List<TimetabledTrip>> days, boolean complete) {
    List<TimetableDates> timetables = new ArrayList<>();
    TimetableDates after = null;
    for (Map.Entry<LocalDate, List<TimetabledTrip>> day : days.descendingMap().entrySet()) {
      DayTimetable timetable = new DayTimetable(complete, day.getValue());
      if (timetable.trips().isEmpty()) {
        continue;
      }
      // A date that fits several is taken to be like its neighbour.
      TimetableDates same =
          Stream.concat(Stream.ofNullable(after), timetables.stream())
              .filter(spell -> !spell.timetable.differsFrom(timetable))
              .findFirst()
              .orElse(null);
      if (same == null) {
        same = new TimetableDates(timetable, new TreeSet<>(), new ArrayList<>());
        timetables.add(same);
      } else if (complete || same.dates.size() < DATES_MERGED) {
        same.timetable.completeBy(timetable);
      }
      if (!complete && same.dates.size() < DATES_MERGED) {
        same.logs.add(new DayTimetable(false, day.getValue()));
      }
      same.dates.add(day.getKey());
      after = same;
    }
    return timetables;
  }

  /**
   * The trips of its usual date. Where a few dates run some trips in place of others, as Friday
   * evenings do, no date has both, and the rarer ones are left out.
   */
  List<TimetabledTrip> usualTrips() {
    List<TimetabledTrip> all = timetable.trips();
    if (logs.size() < 3) {
      return all;
    }
    List<List<DayTimetable>> seenOn =
        all.stream().map(trip -> logs.stream().filter(log -> log.has(trip)).toList()).toList();
    BinomialDistribution sightings =
        new BinomialDistribution(
            null,
            logs.size(),
            seenOn.stream().mapToInt(List::size).average().orElseThrow() / logs.size());
    IntPredicate replaces =
        rare ->
            IntStream.range(0, all.size())
                .anyMatch(
                    usual ->
                        Math.abs(all.get(usual).start() - all.get(rare).start()) <= NEAR
                            && seenOn.get(usual).size() > seenOn.get(rare).size()
                            && Collections.disjoint(seenOn.get(usual), seenOn.get(rare)));
    return IntStream.range(0, all.size())
        .filter(
            trip ->
                sightings.cumulativeProbability(seenOn.get(trip).size()) >= UNLIKELY
                    || !replaces.test(trip))
        .mapToObj(all::get)
        .toList();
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
  boolean weeklyAmong(List<TimetableDates> all) {
    Set<DayOfWeek> weekdays = weekdays();
    List<TimetableDates> between =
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
