package io.linkcov.timetable.holding;

import io.linkcov.analysis.Forecast;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Adds to a forecast of net times what an early bus will wait at the stops ahead. */
public final class WaitsAhead {
  /**
   * A stop at which the bus may have to wait.
   *
   * @param until the seconds from the last stop seen before which an arrival has time to wait out
   * @param measured whether the log shows each wait. If not, the times without holds still have
   *     their scatter
   */
  public record Wait(int link, double until, double reliability, boolean measured)
      implements Serializable {}

  private WaitsAhead() {}

  /**
   * The waits of a trip that was last seen at a stop. Nothing where its route's buses do not hold,
   * or its timetable does not reach as far as the stops where they do.
   */
  public static Optional<List<Wait>> of(
      Holding holding, DrivenTrip trip, int lastStop, double lastSeen) {
    TimetabledTrip due = trip.due();
    List<StopHabit> held = holding.held();
    if (due == null
        || due.byHeadway()
        || held.isEmpty()
        || (!due.confirmed()
            && due.extent().to() <= Math.min(lastStop, held.get(held.size() - 1).stop()))) {
      return Optional.empty();
    }
    List<Wait> waits = new ArrayList<>();
    for (StopHabit habit : held) {
      int stop = habit.stop();
      if (stop >= lastStop
          && due.extent().from() < stop
          && stop < due.extent().to()
          && due.at(stop).timed()) {
        double until = due.at(stop).departure() - habit.dwell() - lastSeen;
        boolean hasLeft =
            stop == lastStop && habit.measured() && trip.departures()[stop] >= lastSeen;
        waits.add(
            hasLeft
                ? new Wait(
                    stop + 1,
                    Math.min(until, trip.departures()[stop] - habit.dwell() - lastSeen),
                    1,
                    true)
                : new Wait(stop + 1, until, habit.reliability(), habit.measured()));
      }
    }
    return Optional.of(waits);
  }

  public static Forecast addedTo(Forecast net, List<Wait> waits) {
    Forecast forecast = net;
    for (Wait wait : waits) {
      forecast = forecast.waiting(wait.link, wait.until, wait.reliability, wait.measured);
    }
    return forecast;
  }
}
