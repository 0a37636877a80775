package io.linkcov.timetable.proposal;

import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The seconds that times are rounded to: at timing points, and at the stops between them. */
record Steps(int points, int stops) {
  /** A timetable is kept in a step that this share of its times keep to. */
  private static final double MOST = 0.9;

  static Steps of(List<TimetabledTrip> current, SchedulingRules rules) {
    int points = rules.step() > 0 ? rules.step() : step(current, TimetabledTrip::timingPoints);
    return new Steps(
        points, ArithmeticUtils.gcd(points, step(current, TimetabledTrip::timedStops)));
  }

  /** The largest part of a minute. */
  private static int step(List<TimetabledTrip> trips, Function<TimetabledTrip, int[]> stops) {
    int[] times =
        trips.stream()
            .flatMapToInt(
                trip ->
                    Arrays.stream(stops.apply(trip))
                        .skip(1)
                        .map(stop -> trip.dueAt(stop) - trip.start()))
            .toArray();
    return IntStream.iterate(60, step -> step - 1)
        .filter(
            step ->
                60 % step == 0
                    && Arrays.stream(times).filter(time -> time % step == 0).count()
                        >= MOST * times.length)
        .findFirst()
        .orElseThrow();
  }

  static int round(double seconds, int step) {
    return step * (int) Math.round(seconds / step);
  }
}
