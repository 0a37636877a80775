package io.linkcov.timetable.holding;

import io.linkcov.numeric.Loops;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.trips.match.OneToOne;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Holding as it shows with one time a stop: a kink in a link's time y against the time u that the
 * bus has to spare, y = a + b·u + r·max(0, u). Late buses are slow for other reasons, so the
 * straight slope b is no evidence. Only r is.
 */
final class HingeRegression {
  /** The prior's sd of b. Where no bus is ever late, a slope far beyond it is holding after all. */
  private static final double STRAIGHT_SLOPE = 0.1;

  /**
   * Early drivers also dawdle, which bends the line a little. A wait bends it by more than this.
   */
  private static final double LEAST_SHARE = 0.3;

  private HingeRegression() {}

  /**
   * With arrivals, the wait lies in the link after the stop. With departures, it lies in the one
   * before.
   */
  static StopHabit at(int stop, boolean byDepartures, List<DrivenTrip> trips) {
    int from = byDepartures ? stop - 1 : stop;
    // A departure from a terminus is often logged too early, which would look just like a wait
    // further on.
    List<double[]> buses =
        trips.stream()
            .filter(trip -> trip.promised(stop).timed() && trip.passes(stop) && trip.passes(from))
            .map(
                trip ->
                    new double[] {
                      trip.promised(stop).departure()
                          - (byDepartures ? trip.departures() : trip.arrivals())[from],
                      trip.links()[from]
                    })
            .filter(
                bus ->
                    Math.abs(bus[0]) <= OneToOne.LATEST && bus[1] > 0 && bus[1] <= OneToOne.LATEST)
            .toList();
    // A bus that has not yet come to the stop first needs the link's own time, which waits can only
    // lengthen.
    double needed =
        byDepartures
            ? buses.stream()
                .mapToDouble(bus -> bus[1])
                .sorted()
                .skip(buses.size() / 4)
                .findFirst()
                .orElse(0)
            : 0;
    int early = (int) buses.stream().filter(bus -> bus[0] - needed >= StopHabit.EARLY).count();
    if (early < StopHabit.FEWEST_BUSES) {
      return new StopHabit(stop, Double.NaN, early, Double.NaN, false);
    }
    double[] spare = centred(buses, bus -> bus[0]);
    double[] hinge = centred(buses, bus -> Math.max(0, bus[0] - needed));
    double[] seconds = centred(buses, bus -> bus[1]);
    int count = buses.size();
    // Ridge regression on the slope alone, with the hinge taken as what the slope leaves of it.
    double ridge = Loops.dot(seconds, seconds, count) / count / (STRAIGHT_SLOPE * STRAIGHT_SLOPE);
    double ofSpare = Loops.dot(spare, spare, count) + ridge;
    double[] left = hinge.clone();
    double shared = Loops.dot(hinge, spare, count) / ofSpare;
    Loops.add(left, count, -shared, spare);
    double information = Loops.dot(left, hinge, count);
    if (!(information > 0)) {
      return new StopHabit(stop, Double.NaN, early, Double.NaN, false);
    }
    double share = Loops.dot(left, seconds, count) / information;
    double slope = Loops.dot(spare, seconds, count) / ofSpare - shared * share;
    // White's standard error, since a few very early buses carry the kink.
    double scatter = ridge * shared * shared * ridge * STRAIGHT_SLOPE * STRAIGHT_SLOPE;
    for (int bus = 0; bus < count; bus++) {
      scatter += Math.pow(left[bus] * (seconds[bus] - slope * spare[bus] - share * hinge[bus]), 2);
    }
    // An early bus cannot be said to wait by more than its time rises.
    double waited = Math.min(1, share + Math.min(0, slope));
    return new StopHabit(
        stop,
        Double.NaN,
        early,
        Math.max(0, waited),
        waited > Math.max(LEAST_SHARE, StopHabit.ERRORS * Math.sqrt(scatter) / information));
  }

  private static double[] centred(List<double[]> buses, ToDoubleFunction<double[]> value) {
    double mean = buses.stream().mapToDouble(value).average().orElseThrow();
    return buses.stream().mapToDouble(bus -> value.applyAsDouble(bus) - mean).toArray();
  }
}
