package io.linkcov.timetable.proposal;

import io.linkcov.numeric.Loops;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.ServiceTrip;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The times of one band, which any trip in it takes for the stops that it serves.
 *
 * @param links each one's seconds from departure to departure, without planned waits, or NaN where
 *     it is not known
 */
record BandTimes(double[] links, Holding holding, Steps steps) {
  /**
   * A trip keeps its first departure, its waits and its blanks, and its times where none is known.
   */
  TimetabledTrip applyTo(ServiceTrip service) {
    TimetabledTrip trip = service.trip();
    List<ScheduledTime> times = new ArrayList<>(trip.times());
    int[] points = PassingTimes.points(trip, holding);
    int leaves = trip.dueAt(points[0]);
    double exact = 0;
    for (int i = 1; i < points.length; i++) {
      int from = points[i - 1];
      int to = points[i];
      double running = to <= service.followed() ? Loops.sum(links, from, to) : Double.NaN;
      int left = times.get(from).departure();
      exact +=
          Double.isNaN(running)
              ? trip.dueAt(to) - trip.dueAt(from)
              : running + holding.plannedWait(trip, to);
      int standing = PassingTimes.standing(trip, from, to);
      int due = Math.max(left + standing, leaves + Steps.round(exact, steps.points()));
      for (int stop = from + 1; stop <= to; stop++) {
        if (trip.at(stop).timed()) {
          double share =
              stop == to
                  ? 1
                  : Double.isNaN(running) || running <= 0
                      ? oldShare(trip, from, stop, to)
                      : Loops.sum(links, from, stop) / running;
          int driving = due - left - standing;
          int departure =
              left
                  + PassingTimes.standing(trip, from, stop)
                  + (stop == to
                      ? driving
                      : Math.min(driving, Steps.round(share * driving, steps.stops())));
          times.set(
              stop,
              new ScheduledTime(
                  departure - trip.standing(stop), departure, trip.at(stop).marked()));
        }
      }
    }
    // Any times after its last timing point move along.
    int last = points[points.length - 1];
    for (int stop = last + 1; stop <= trip.extent().to(); stop++) {
      times.set(stop, trip.at(stop).later(times.get(last).departure() - trip.at(last).departure()));
    }
    return trip.withTimes(times);
  }

  private static double oldShare(TimetabledTrip trip, int from, int stop, int to) {
    IntUnaryOperator driven =
        until -> trip.dueAt(until) - trip.dueAt(from) - PassingTimes.standing(trip, from, until);
    return Math.max(0, driven.applyAsInt(stop)) / Math.max(1.0, driven.applyAsInt(to));
  }
}
