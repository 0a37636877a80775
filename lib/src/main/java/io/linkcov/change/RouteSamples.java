package io.linkcov.change;

import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What one route's trips give to all comparisons.
 *
 * @param otherCauses what else changed on it between before and after
 * @param wildTimes how many were set aside on those two sides
 */
public record RouteSamples(List<Samples> samples, List<OtherCause> otherCauses, long wildTimes)
    implements Serializable {
  /** What is asked of all routes. */
  public record Question(
      DateWindows windows,
      List<Corridor> corridors,
      Network network,
      ServiceCalendar calendar,
      TripRules rules,
      OnTime onTime)
      implements Serializable {}

  /** By content, so that sums are added alike however the trips arrive. */
  private static final Comparator<Course> ORDER =
      Comparator.comparing(
          Course::trip,
          Comparator.comparingLong(Trip::start)
              .thenComparingLong(Trip::end)
              .thenComparing(Trip::id)
              .thenComparing(Trip::vehicleId));

  public static RouteSamples of(Iterable<Trip> trips, Question question) {
    DateWindows windows = question.windows;
    SortedMap<PatternId, List<Course>> patterns = new TreeMap<>();
    for (Trip trip : trips) {
      question
          .network
          .nearest(trip)
          .ifPresent(
              pattern ->
                  patterns
                      .computeIfAbsent(pattern.id(), any -> new ArrayList<>())
                      .add(Course.of(trip, pattern, question.rules, new Notices())));
    }
    Map<Samples.Key, Samples> found = new LinkedHashMap<>();
    List<WindowTrips.Driven> before = new ArrayList<>();
    List<WindowTrips.Driven> after = new ArrayList<>();
    long wild = 0;
    for (List<Course> courses : patterns.values()) {
      courses.sort(ORDER);
      StopPattern pattern = courses.get(0).pattern();
      List<WindowTrips> sides =
          windows.windows().stream()
              .map(
                  dates ->
                      new WindowTrips(
                          pattern,
                          courses.stream()
                              .filter(course -> dates.contains(course.trip().serviceDate()))
                              .toList(),
                          question.calendar,
                          question.rules))
              .toList();
      for (int comparison = 0; comparison < windows.comparisons(); comparison++) {
        long setAside =
            new PatternSamples(
                    pattern,
                    comparison,
                    sides.get(comparison + 1),
                    sides.get(comparison),
                    question,
                    found)
                .add();
        wild += comparison == 0 ? setAside : 0;
      }
      after.addAll(sides.get(0).trips);
      before.addAll(sides.get(1).trips);
    }
    return new RouteSamples(List.copyOf(found.values()), OtherCause.of(before, after), wild);
  }

  /** What the driver needs of it. */
  public RouteSamples withoutSamples() {
    return new RouteSamples(List.of(), otherCauses, wildTimes);
  }
}
