package io.linkcov.timetable.history;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.trips.align.Screening;
import io.linkcov.trips.pattern.StopPattern;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells whether the trips that another timetable times otherwise also take another time, holds
 * aside.
 */
final class RunningTimeChange {
  /** A smaller difference is within what ordinary days show. */
  private static final double LEAST = Math.log(1.05);

  private static final double ERRORS = 3;

  private final Holding holding;
  private final double[] usual;

  /**
   * The current timetable's median pace in each hour, and how its trips and dates lie about that.
   */
  private final Map<Integer, Double> byHour = new HashMap<>();

  private final List<DrivenTrip> current;

  RunningTimeChange(StopPattern pattern, Holding holding, List<DrivenTrip> current) {

    this.holding = holding;
    this.current = current;
    usual =
        IntStream.range(0, pattern.links())
            .mapToDouble(stop -> median(current.stream().mapToDouble(trip -> net(trip, stop))))
            .toArray();
    current.stream()
        .collect(Collectors.groupingBy(trip -> trip.start().getHour()))
        .forEach((hour, trips) -> byHour.put(hour, median(trips.stream().mapToDouble(this::pace))));
  }

  /** The logarithm of those trips' times over the current ones', where that is clearly not zero. */
  OptionalDouble of(List<DrivenTrip> retimed) {
    double[] excesses = excesses(retimed);
    Set<Integer> hours =
        retimed.stream().map(trip -> trip.start().getHour()).collect(Collectors.toSet());
    List<DrivenTrip> alike =
        current.stream().filter(trip -> hours.contains(trip.start().getHour())).toList();
    double[] ofCurrent = excesses(alike);
    if (Math.min(excesses.length, ofCurrent.length) < Screening.FEWEST_TRIPS) {
      return OptionalDouble.empty();
    }
    double[] levels =
        alike.stream().collect(Collectors.groupingBy(DrivenTrip::date)).values().stream()
            .mapToDouble(day -> median(Arrays.stream(excesses(day))))
            .filter(Double::isFinite)
            .toArray();
    RobustSpread other = RobustSpread.of(excesses);
    long dates = retimed.stream().map(DrivenTrip::date).distinct().count();
    // A median's variance is π/2 times a mean's.
    double ofTrips =
        other.sd() * Math.sqrt(Math.PI / 2 * (1.0 / excesses.length + 1.0 / ofCurrent.length));
    double ofDates = RobustSpread.of(levels).sd() * Math.sqrt(1.0 / dates + 1.0 / levels.length);
    return Math.abs(other.median()) > Math.max(LEAST, ERRORS * Math.max(ofTrips, ofDates))
        ? OptionalDouble.of(other.median())
        : OptionalDouble.empty();
  }

  private double[] excesses(List<DrivenTrip> trips) {
    return trips.stream()
        .mapToDouble(trip -> pace(trip) - byHour.getOrDefault(trip.start().getHour(), Double.NaN))
        .filter(Double::isFinite)
        .toArray();
  }

  private double pace(DrivenTrip trip) {
    double seconds = 0;
    double expected = 0;
    for (int stop = 0; stop < usual.length; stop++) {
      double net = net(trip, stop);
      if (net > 0 && usual[stop] > 0) {
        seconds += net;
        expected += usual[stop];
      }
    }
    return Math.log(seconds / expected);
  }

  private double net(DrivenTrip trip, int stop) {
    return trip.links()[stop] - holding.hold(trip, stop);
  }

  private static double median(DoubleStream values) {
    double[] known = values.filter(Double::isFinite).toArray();
    return known.length == 0 ? Double.NaN : RobustSpread.median(known);
  }
}
