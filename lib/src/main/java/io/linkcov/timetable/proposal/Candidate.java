package io.linkcov.timetable.proposal;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Runs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** A scheduled trip whose times may change, with its runs on each type of day that it runs on. */
record Candidate(TimetabledTrip trip, List<Weighed> runs) {
  /** Runs, and the days of a week that they stand for. */
  record Weighed(Runs runs, int days) {}

  /** Its timing points after the first, as far as all of its runs reach. */
  int[] points() {
    int reach = runs.stream().mapToInt(some -> some.runs.reach()).min().orElse(0);
    return Arrays.stream(trip.timingPoints())
        .filter(stop -> stop > trip.extent().from() && stop <= reach)
        .toArray();
  }

  double weight() {
    return runs.stream().mapToInt(Weighed::days).sum();
  }

  /** The mean seconds from its first stop to another. */
  double mean(int stop) {
    return runs.get(0).runs.mean(stop);
  }

  /** Follows it from one timing point to the next, with what its drivers have waited so far. */
  final class Drive {
    private final List<double[]> waited =
        runs.stream().map(some -> new double[some.runs.count()]).toList();

    void addTo(TimeWorth.Tally tally, int stop) {
      for (int i = 0; i < runs.size(); i++) {
        tally.add(runs.get(i).runs.ready()[stop], waited.get(i), runs.get(i).days);
      }
    }

    void leave(int stop, int seconds) {
      for (int i = 0; !trip.byHeadway() && i < runs.size(); i++) {
        runs.get(i).runs.hold(stop, seconds, waited.get(i));
      }
    }
  }

  /** That of some times, which are seconds after its start by the stop. */
  double worth(TimeWorth worth, IntUnaryOperator times) {
    Drive drive = new Drive();
    double total = 0;
    for (int stop : points()) {
      TimeWorth.Tally tally = worth.new Tally();
      drive.addTo(tally, stop);
      total += tally.worth(times.applyAsInt(stop));
      drive.leave(stop, times.applyAsInt(stop));
    }
    return total;
  }

  double currentWorth(TimeWorth worth) {
    return worth(worth, stop -> trip.dueAt(stop) - trip.leaves());
  }

  /**
   * With new times at its timing points. Other stops are timed as buses drive, and unknown ones
   * move along.
   */
  TimetabledTrip retimed(Map<Integer, Integer> seconds) {
    List<ScheduledTime> times = new ArrayList<>(trip.times());
    int before = trip.extent().from();
    int beforeTime = trip.leaves();
    for (int point : points()) {
      int time = trip.leaves() + Objects.requireNonNull(seconds.get(point));
      for (int stop = before + 1; stop <= point; stop++) {
        double share =
            Math.max(
                0,
                Math.min(1, (mean(stop) - mean(before)) / Math.max(1, mean(point) - mean(before))));
        int due =
            stop == point
                ? time
                : Math.max(
                    times.get(stop - 1).timed() ? times.get(stop - 1).departure() : beforeTime,
                    beforeTime + (int) Math.round(share * (time - beforeTime)));
        times.set(
            stop,
            trip.at(stop).timed()
                ? new ScheduledTime(due, due, trip.at(stop).marked())
                : ScheduledTime.NONE);
      }
      before = point;
      beforeTime = time;
    }
    for (int stop = before + 1; stop <= trip.extent().to(); stop++) {
      times.set(stop, trip.at(stop).later(beforeTime - trip.dueAt(before)));
    }
    return trip.withTimes(times);
  }
}
