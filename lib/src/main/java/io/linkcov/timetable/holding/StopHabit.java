package io.linkcov.timetable.holding;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.trips.match.OneToOne;
import java.io.Serializable;
import java.util.List;

/**
 * What a pattern's early buses do at one stop.
 *
 * @param stop its place in the pattern, from 0
 * @param usualDwell the seconds that a bus stands there when it has no time to wait out. NaN where
 *     the log has one time a stop
 * @param earlyBuses those that had half a minute or more to wait out
 * @param reliability the share of that time that they did wait, or NaN where they are too few
 * @param holds whether that is clearly more than nothing
 */
public record StopHabit(
    int stop, double usualDwell, int earlyBuses, double reliability, boolean holds)
    implements Serializable {
  /** With less to wait out, in seconds, a wait cannot be told from a long dwell. */
  static final double EARLY = 30;

  static final int FEWEST_BUSES = 5;

  /** A route has dozens of stops, so a habit must stand out by this many standard errors. */
  static final double ERRORS = 3.5;

  /** A smaller share is real on a busy route, but worth no model of its own. */
  private static final double LEAST_SHARE = 0.1;

  /**
   * From arrivals and departures. The reliability is Σ min(stay − dwell, early) / Σ early, where
   * early = scheduled departure − arrival − dwell.
   */
  static StopHabit measured(
      int stop, double usualDwell, double dwellError, List<DrivenTrip> trips) {
    List<double[]> buses =
        trips.stream()
            .filter(trip -> trip.promised(stop).timed() && !Double.isNaN(trip.stay(stop)))
            .map(
                trip -> {
                  double early =
                      trip.promised(stop).departure() - trip.arrivals()[stop] - usualDwell;
                  return new double[] {early, Math.min(early, trip.stay(stop) - usualDwell)};
                })
            .filter(bus -> bus[0] >= EARLY && bus[0] <= OneToOne.LATEST)
            .toList();
    if (buses.size() < FEWEST_BUSES) {
      return new StopHabit(stop, usualDwell, buses.size(), Double.NaN, false);
    }
    double early = buses.stream().mapToDouble(bus -> bus[0]).sum();
    double share = buses.stream().mapToDouble(bus -> bus[1]).sum() / early;
    double scatter = buses.stream().mapToDouble(bus -> Math.pow(bus[1] - share * bus[0], 2)).sum();
    double error = Math.hypot(Math.sqrt(scatter), dwellError * buses.size()) / early;
    return new StopHabit(
        stop,
        usualDwell,
        buses.size(),
        Math.max(0, share),
        share > Math.max(LEAST_SHARE, ERRORS * error));
  }

  public boolean measured() {
    return !Double.isNaN(usualDwell);
  }

  /**
   * The part of a stay that passes before a wait begins. With one time a stop, it counts as
   * waiting.
   */
  public double dwell() {
    return measured() ? usualDwell : 0;
  }

  /**
   * Measured, it is max(0, min(departure, scheduled) − arrival − dwell). Otherwise it is what the
   * bus is expected to wait.
   */
  double hold(DrivenTrip trip) {
    ScheduledTime due = trip.promised(stop);
    if (!holds || !due.timed() || !trip.passes(stop) || Double.isNaN(trip.arrivals()[stop])) {
      return 0;
    }
    double early = Math.max(0, due.departure() - trip.arrivals()[stop] - dwell());
    double stay = measured() ? trip.stay(stop) : Double.NaN;
    return Double.isNaN(stay)
        ? reliability * early
        : Math.max(0, Math.min(early, stay - usualDwell));
  }
}
