package io.linkcov.timetable.history;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.DateRange;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.FeedOnPattern;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.match.OneToOne;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The timetables that one pattern has had on one type of day. */
final class DayTypeHistory {
  private final StopPattern pattern;
  private final String type;
  private final List<DrivenTrip> trips;
  private final List<TimetableDates> timetables;
  private final List<TimetableDates> weekly;

  /** The dates from the first with a trip to the window's end, less those of weekly versions. */
  private final NavigableMap<LocalDate, TimetableDates> days = new TreeMap<>();

  private final TimetableDates current;
  private final TimetableDates inForce;

  /** The date from which the feed has had no trip on the pattern, if it has lost them all. */
  private final Optional<LocalDate> withdrawn;

  private DayTypeHistory(
      StopPattern pattern,
      String type,
      List<DrivenTrip> trips,
      List<TimetableDates> timetables,
      LocalDate end,
      Optional<FeedOnPattern> feed,
      NavigableSet<LocalDate> ofType) {
    this.pattern = pattern;
    this.type = type;
    this.trips = trips;
    this.timetables = timetables;
    weekly = timetables.stream().filter(spell -> spell.weeklyAmong(timetables)).toList();
    NavigableMap<LocalDate, TimetableDates> all = new TreeMap<>();
    timetables.stream()
        .filter(spell -> !weekly.contains(spell))
        .forEach(spell -> spell.dates().forEach(date -> all.put(date, spell)));
    days.putAll(all.subMap(trips.get(0).date(), true, end, true));
    LocalDate last = timetables.get(0).dates().last();
    withdrawn =
        Optional.ofNullable(ofType.higher(last))
            .filter(date -> feed.isPresent() && !date.isAfter(end));
    // A feed shows that a timetable of one date, as for a festival, does not last.
    Predicate<TimetableDates> lasts =
        spell ->
            feed.isEmpty()
                || spell.dates().size() > 1
                || all.higherKey(spell.dates().last()) == null;
    current =
        Stream.concat(
                days.descendingMap().values().stream().filter(lasts),
                Stream.concat(days.descendingMap().values().stream(), timetables.stream()))
            .findFirst()
            .orElseThrow();
    // A change on a Wednesday is in force for the Saturday that has not yet come.
    Map.Entry<LocalDate, TimetableDates> next = all.higherEntry(end);
    LocalDate since =
        next == null || feed.isEmpty() || days.isEmpty()
            ? LocalDate.MAX
            : feed.get().since(next.getKey());
    if (next != null && !since.isAfter(end) && since.isAfter(days.lastKey())) {
      days.put(since, next.getValue());
      inForce = next.getValue();
    } else {
      inForce = current;
    }
  }

  /** The log's own scheduled times come before the feed's. Nothing where no trip has any. */
  static Optional<DayTypeHistory> of(
      StopPattern pattern,
      String type,
      List<DrivenTrip> trips,
      FeedOnPattern feed,
      Timetables.Window window) {
    NavigableMap<LocalDate, List<TimetabledTrip>> logged = new TreeMap<>();
    long matched = 0;
    long ofFeed = 0;
    for (DrivenTrip trip : trips) {
      TimetabledTrip due = trip.due();
      if (due != null) {
        logged.computeIfAbsent(trip.date(), any -> new ArrayList<>()).add(due);
        matched++;
        ofFeed += due.confirmed() ? 1 : 0;
      }
    }
    NavigableMap<LocalDate, List<TimetabledTrip>> published = new TreeMap<>();
    if (2 * ofFeed > matched) {
      window.dates().stream()
          .filter(date -> window.calendar().dayType(pattern.id(), date).equals(type))
          .forEach(date -> published.put(date, feed.on(date)));
    }
    boolean byFeed =
        logged.keySet().stream()
            .anyMatch(date -> !published.getOrDefault(date, List.of()).isEmpty());
    List<TimetableDates> timetables = TimetableDates.of(byFeed ? published : logged, byFeed);
    return timetables.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new DayTypeHistory(
                pattern,
                type,
                trips,
                timetables,
                window.end(),
                Optional.of(feed).filter(any -> byFeed),
                published.navigableKeySet()));
  }

  /** The dates whose timetable is not that of the date before. */
  List<LocalDate> changes() {
    return Stream.concat(
            days.entrySet().stream()
                .filter(
                    day ->
                        Optional.ofNullable(days.lowerEntry(day.getKey()))
                            .filter(before -> !before.getValue().equals(day.getValue()))
                            .isPresent())
                .map(Map.Entry::getKey),
            withdrawn.stream())
        .toList();
  }

  void addTo(Timetables found, Holding holding, Notices notices) {
    List<TimetabledTrip> scheduled = new ArrayList<>(inForce.usualTrips());
    List<DrivenTrip> ofCurrent = tripsOf(current);
    // The last date of a log may be a change or a festival, and cannot yet stand for its type.
    boolean settled = current.dates().size() > 1 && !ofCurrent.isEmpty();
    for (TimetableDates spell : timetables) {
      List<TimetabledTrip> usual = spell.usualTrips();
      spell.dates().forEach(date -> found.byDate().put(date, usual));
      List<DrivenTrip> own = tripsOf(spell);
      if (spell.equals(current) || own.isEmpty()) {
        continue;
      }
      OptionalDouble level =
          !settled
              ? OptionalDouble.empty()
              : new RunningTimeChange(pattern, holding, ofCurrent)
                  .of(
                      own.stream()
                          .filter(
                              trip -> trip.due() != null && !current.timetable().has(trip.due()))
                          .toList());
      if (level.isPresent()) {
        keepApart(spell, own, level.getAsDouble(), found, notices);
      } else if (weekly.contains(spell)) {
        spell.timetable().trips().stream()
            .filter(
                trip ->
                    inForce.timetable().trips().stream()
                        .allMatch(
                            other -> Math.abs(other.start() - trip.start()) > OneToOne.LATEST))
            .forEach(scheduled::add);
      }
    }
    scheduled.sort(TimetabledTrip.BY_START);
    found.inForce().put(type, scheduled);
  }

  private void keepApart(
      TimetableDates spell, List<DrivenTrip> own, double level, Timetables found, Notices notices) {
    SortedSet<LocalDate> dates =
        own.stream().map(DrivenTrip::date).collect(Collectors.toCollection(TreeSet::new));
    String ofWeek = DayTypeNames.weekly(type, spell.weekdays());
    String name =
        weekly.contains(spell) && !found.inForce().containsKey(ofWeek)
            ? ofWeek
            : DayTypeNames.past(type, dates);
    dates.forEach(date -> found.keptApart().put(date, name));
    found.inForce().put(name, spell.timetable().trips());
    notices.add(
        NoticeCode.DAYS_KEPT_APART,
        pattern.id().routeId(),
        own.size(),
        own.get(0).origin(),
        String.format(
            Locale.ROOT,
            "route %s took %.0f%% %s on %s, which is now the day type %s",
            pattern.id().routeId(),
            100 * Math.abs(Math.expm1(level)),
            level > 0 ? "longer" : "less",
            DateRange.describe(dates),
            name));
  }

  private List<DrivenTrip> tripsOf(TimetableDates spell) {
    return trips.stream().filter(trip -> spell.dates().contains(trip.date())).toList();
  }
}
