package io.linkcov.timetable.proposal;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Quantiles;
import io.linkcov.timetable.holding.Holding;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.DayDraws;
import io.linkcov.timetable.trial.SimulatedTrips;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A scheduler's rules for the times of some runs, after Furth and Muller (2007). A timing point on
 * the way gets a low percentile of the time since the scheduled start, so that few buses leave
 * early or have to wait. The last stop gets the median. No stretch gets less than a tenth of the
 * buses need for it, and a planned wait comes on top.
 */
final class PassingTimes {
  private static final double QUICKEST_PERCENT = 10;

  private final TimetabledTrip trip;
  private final Holding holding;

  /** The first stop and the later points, their departures, and each stretch's least seconds. */
  private final int[] points;

  private final int[] times;
  private final int[] least;

  /** The last time before it was rounded. */
  private double ideal;

  /** Takes a trip for its stops and waits. */
  PassingTimes(
      TimetabledTrip trip, SimulatedTrips runs, DayDraws day, SchedulingRules rules, int step) {
    this.trip = trip;
    holding = runs.holding();
    points = Arrays.stream(points(trip, holding)).filter(stop -> stop <= runs.reach()).toArray();
    times = new int[points.length];
    least = least(runs, day, step);
    double[] waited = new double[runs.count()];
    for (int i = 1; i < points.length; i++) {
      int stop = points[i];
      double percent =
          stop == trip.extent().to() ? rules.endPercentile() : rules.passingPercentile();
      ideal =
          Math.max(
              times[i - 1] + least[i],
              Quantiles.percentile(runs.at(stop, waited), percent)
                  + holding.plannedWait(trip, stop));
      times[i] = Math.max(times[i - 1] + least[i], Steps.round(ideal, step));
      runs.hold(trip, stop, times[i], waited);
    }
  }

  /** A trip's timing points, and the other stops at which it is meant to wait. */
  static int[] points(TimetabledTrip trip, Holding holding) {
    return IntStream.concat(
            Arrays.stream(trip.timingPoints()),
            Arrays.stream(trip.timedStops()).filter(stop -> holding.plannedWait(trip, stop) > 0))
        .distinct()
        .sorted()
        .toArray();
  }

  private int[] least(SimulatedTrips runs, DayDraws day, int step) {
    double[] quickest = new double[points.length];
    for (int i = 1; i < points.length; i++) {
      double[] seconds = runs.ready()[points[i]].clone();
      Loops.add(seconds, seconds.length, -1, runs.ready()[points[i - 1]]);
      quickest[i] =
          Math.max(
                  Math.max(0, day.quickest(trip, points[i - 1], points[i])),
                  Quantiles.percentile(seconds, QUICKEST_PERCENT))
              + holding.plannedWait(trip, points[i]);
    }
    // Where stops lie less than a step apart, a step for each would add up to more than a bus
    // takes.
    double usual =
        Quantiles.percentile(runs.ready()[points[points.length - 1]], 50)
            + Arrays.stream(points).map(stop -> holding.plannedWait(trip, stop)).sum();
    double slack =
        Arrays.stream(quickest).map(seconds -> Steps.round(seconds, step)).sum() > usual + step
            ? step / 2.0
            : 0;
    return IntStream.range(0, points.length)
        .map(
            i ->
                i == 0
                    ? 0
                    : Math.max(
                        Steps.round(quickest[i] - slack, step),
                        step
                            * (int)
                                Math.ceil(
                                    standing(trip, points[i - 1], points[i]) / (double) step)))
        .toArray();
  }

  /** The seconds that a trip stands after one stop, until it leaves a later one. */
  static int standing(TimetabledTrip trip, int from, int to) {
    return IntStream.rangeClosed(from + 1, to).map(trip::standing).sum();
  }

  double ideal() {
    return ideal;
  }

  int least() {
    return Arrays.stream(least).sum();
  }

  /** Gives the last point a time, and moves the others as far as each stretch then needs. */
  void endAt(int seconds) {
    times[times.length - 1] = seconds;
    for (int i = times.length - 2; i > 0; i--) {
      times[i] = Math.min(times[i], times[i + 1] - least[i + 1]);
    }
    notBefore(stop -> 0);
  }

  /** Has no point be left earlier than it is told, in seconds after the start. */
  void notBefore(IntUnaryOperator earliest) {
    for (int i = 1; i < times.length; i++) {
      times[i] =
          Math.max(Math.max(times[i], earliest.applyAsInt(points[i])), times[i - 1] + least[i]);
    }
  }

  /** That of a point, or 0 for any other stop. */
  int at(int stop) {
    int place = Arrays.binarySearch(points, stop);
    return place < 0 ? 0 : times[place];
  }

  /**
   * Each link's seconds without planned waits. Takes their means, which stand for those outside.
   */
  double[] links(double[] means) {
    double[] links = means.clone();
    for (int i = 1; i < points.length; i++) {
      double running = times[i] - times[i - 1] - holding.plannedWait(trip, points[i]);
      double mean = Loops.sum(means, points[i - 1], points[i]);
      for (int link = points[i - 1]; link < points[i]; link++) {
        links[link] =
            mean > 0 ? running * means[link] / mean : running / (points[i] - points[i - 1]);
      }
    }
    return links;
  }
}
