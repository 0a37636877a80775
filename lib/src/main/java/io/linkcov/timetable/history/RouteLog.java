package io.linkcov.timetable.history;

import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** What a route's log says of its scheduled trips, where one pattern's alone would mislead. */
public final class RouteLog {

  /** A date's log is whole if it has this share of the trips of the fullest date of its type. */
  private static final double WHOLE = 0.9;

  private record Start(String direction, String stop, int second) {
    static Start of(StopPattern pattern, TimetabledTrip trip) {
      int stop = trip.timedStops()[0];
      return new Start(
          pattern.id().direction(), pattern.stops().get(stop), trip.at(stop).departure());
    }
  }

  private final ServiceCalendar calendar;
  private final Map<Start, Map<PatternId, Set<LocalDate>>> ran = new HashMap<>();
  private final Map<LocalDate, Integer> tripsByDate = new HashMap<>();

  public RouteLog(
      Map<PatternId, List<DrivenTrip>> byPattern, Network network, ServiceCalendar calendar) {
    this.calendar = calendar;
    byPattern.forEach(
        (id, trips) -> {
          for (DrivenTrip trip : trips) {
            TimetabledTrip due = trip.due();
            tripsByDate.merge(trip.date(), 1, Integer::sum);
            if (due != null && !due.confirmed()) {
              ran.computeIfAbsent(Start.of(network.pattern(id), due), any -> new TreeMap<>())
                  .computeIfAbsent(id, any -> new HashSet<>())
                  .add(trip.date());
            }
          }
        });
  }

  /**
   * A bus that logs few stops may be put on the wrong pattern. Its scheduled trip belongs to the
   * one that had it on most dates, unless some date had both.
   */
  public boolean belongsElsewhere(StopPattern pattern, TimetabledTrip trip) {
    Map<PatternId, Set<LocalDate>> patterns = ran.getOrDefault(Start.of(pattern, trip), Map.of());
    Set<LocalDate> own = patterns.getOrDefault(pattern.id(), Set.of());
    Set<String> types =
        own.stream().map(date -> calendar.dayType(pattern.id(), date)).collect(Collectors.toSet());
    return patterns.entrySet().stream()
        .filter(other -> Collections.disjoint(other.getValue(), own))
        .anyMatch(
            other -> {
              List<LocalDate> dates =
                  other.getValue().stream()
                      .filter(date -> types.contains(calendar.dayType(pattern.id(), date)))
                      .toList();
              // A trip that has moved to this pattern for good is its own.
              return !own.isEmpty()
                  && dates.size() >= own.size()
                  && (Collections.max(dates).isAfter(Collections.max(own))
                      || (own.size() == 1 && dates.size() > 1));
            });
  }

  /**
   * Blocks differ from date to date, so all come from the latest one whose log is whole. Takes the
   * pattern's trips of one day type.
   */
  public Function<TimetabledTrip, Optional<String>> blocks(List<DrivenTrip> trips) {
    ToIntFunction<DrivenTrip> count = trip -> tripsByDate.getOrDefault(trip.date(), 0);
    int most = trips.stream().mapToInt(count).max().orElse(0);
    Optional<LocalDate> date =
        trips.stream()
            .filter(trip -> !trip.block().isEmpty() && count.applyAsInt(trip) >= WHOLE * most)
            .map(DrivenTrip::date)
            .max(Comparator.naturalOrder());
    List<DrivenTrip> ofDate =
        trips.stream()
            .filter(trip -> !trip.block().isEmpty() && date.equals(Optional.of(trip.date())))
            .toList();
    return scheduled ->
        ofDate.stream()
            .filter(
                trip -> {
                  TimetabledTrip due = trip.due();
                  return due != null
                      && due.agreesWith(scheduled)
                      && scheduled.at(due.timedStops()[0]).timed();
                })
            .map(DrivenTrip::block)
            .findFirst();
  }
}
