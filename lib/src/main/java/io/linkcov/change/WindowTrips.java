package io.linkcov.change;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.analysis.clock.DayAxis;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.visit.TripRules;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.Screening;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.StopPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One pattern's trips on the dates of one window, and the clock that they show. Links count from 0.
 */
final class WindowTrips {
  /**
   * One trip.
   *
   * @param wild those of its spans that a run on this window alone would set aside
   */
  record Driven(Course course, String dayType, List<Span> spans, List<Span> wild) {}

  final List<Driven> trips = new ArrayList<>();

  /** By link, how many spans hold it, how many of those hold no other, and how many are wild. */
  final int[] covering;

  final int[] alone;
  final int[] wild;
  final double[] variances;

  /** By day type, link, and the step of the day at which a bus enters it. */
  private final Map<String, double[][]> means = new HashMap<>();

  /** Takes the trips in an order that repeats from run to run. */
  WindowTrips(
      StopPattern pattern, List<Course> courses, ServiceCalendar calendar, TripRules rules) {
    covering = new int[pattern.links()];
    alone = covering.clone();
    wild = covering.clone();
    IdentityHashMap<Course, AlignedTrip> aligned = new IdentityHashMap<>();
    for (Course course : courses) {
      List<Span> spans = course.spans(rules, new Notices());
      if (!spans.isEmpty()) {
        aligned.put(course, course.aligned(calendar, spans, Map.of()).shifted());
      }
    }
    Function<AlignedTrip, Predicate<Span>> isWild =
        Screening.wild(courses.stream().map(aligned::get).filter(Objects::nonNull).toList(), rules);
    List<DatedTrip> tame = new ArrayList<>();
    for (Course course : courses) {
      AlignedTrip trip = aligned.get(course);
      List<Span> spans = trip == null ? List.of() : trip.spans();
      List<Span> odd =
          trip == null ? List.of() : spans.stream().filter(isWild.apply(trip)).toList();
      trips.add(
          new Driven(
              course, calendar.dayType(pattern.id(), course.trip().serviceDate()), spans, odd));
      spans.forEach(span -> count(span, odd.contains(span)));
      if (trip != null && odd.size() < spans.size()) {
        tame.add(
            DatedTrip.of(
                trip.withSpans(spans.stream().filter(span -> !odd.contains(span)).toList())));
      }
    }
    variances = new double[pattern.links()];
    Arrays.fill(variances, 1);
    if (!tame.isEmpty()) {
      tabulate(Clock.ofMeans(pattern.links(), tame));
    }
  }

  private void count(Span span, boolean isWild) {
    for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
      covering[link]++;
      alone[link] += span.ragged() ? 0 : 1;
      wild[link] += isWild ? 1 : 0;
    }
  }

  private void tabulate(Clock clock) {
    Arrays.setAll(variances, link -> Math.max(1, clock.variances()[link]));
    clock.trips().stream()
        .map(DatedTrip::dayType)
        .distinct()
        .forEach(
            dayType -> {
              double[][] table = new double[clock.links()][DayAxis.STEPS];
              for (int each = 0; each < table.length; each++) {
                int link = each;
                double since = Loops.sum(clock.usualSeconds(), 0, link);
                Arrays.setAll(
                    table[link],
                    step -> clock.mean(dayType, (step + 0.5) * DayAxis.STEP_SECONDS - since, link));
              }
              means.put(dayType, table);
            });
  }

  /**
   * The clock's time from one stop to a later one, for a bus that leaves at this second. NaN on a
   * day type that the window lacks.
   */
  double expected(String dayType, int from, int to, double second) {
    double[][] table = means.get(dayType);
    if (table == null) {
      return Double.NaN;
    }
    double seconds = 0;
    for (int link = from; link < to; link++) {
      seconds +=
          table[link][
              Math.floorMod((int) ((second + seconds) / DayAxis.STEP_SECONDS), DayAxis.STEPS)];
    }
    return seconds;
  }
}
