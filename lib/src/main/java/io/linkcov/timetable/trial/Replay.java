package io.linkcov.timetable.trial;

import io.linkcov.numeric.RandomStream;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sets real trips beside a scheduled one, as its runs. They are those within an hour of it, each
 * without its holds, and moved by what the clock changes between the two starts.
 */
public final class Replay {
  private final DayDraws day;
  private final List<SeenTrip> trips;
  private final double[][] chances;

  /** Takes draws that have not seen these trips, where the timetable is to be chosen from those. */
  public Replay(DayDraws day, List<SeenTrip> seen, long seed) {
    this.day = day;
    // A trip that stands beside no scheduled start counts as punctual only where all do.
    List<SeenTrip> started = seen.stream().filter(trip -> !Double.isNaN(trip.lateness())).toList();
    trips = started.isEmpty() ? seen : started;
    RandomStream random = RandomStream.of(seed);
    chances =
        trips.stream()
            .map(
                trip ->
                    DoubleStream.generate(random::uniform).limit(trip.reached().length).toArray())
            .toArray(double[][]::new);
  }

  /** Takes the last stop that the scheduled trip may be followed to. */
  public SimulatedTrips runs(TimetabledTrip due, int reach) {
    int from = due.extent().from();
    double origin = day.origin(due);
    int[] near =
        IntStream.range(0, trips.size())
            .filter(i -> !Double.isNaN(trips.get(i).reached()[from]))
            .filter(
                i ->
                    Math.abs(Math.IEEEremainder(origin(trips.get(i)) - origin, ScheduledTime.DAY))
                        <= 60 * DayClock.NEAR)
            .toArray();
    double[][] ready = new double[reach + 1][near.length];
    double[][] ofRuns = new double[reach + 1][near.length];
    double[] there = day.means().at(origin).means();
    for (int run = 0; run < near.length; run++) {
      SeenTrip trip = trips.get(near[run]);
      double[] own = day.means().at(origin(trip)).means();
      double shift =
          (Double.isNaN(trip.lateness()) ? 0 : trip.lateness())
              - trip.reached()[from]
              + trip.waited()[from];
      for (int stop = from; stop <= reach; stop++) {
        shift += stop == from ? 0 : there[stop - 1] - own[stop - 1];
        ready[stop][run] =
            shift
                + trip.reached()[stop]
                - trip.waited()[stop]
                + (stop > from && stop < due.extent().to()
                    ? trip.dwell(stop, day.holding().dwellAt(stop))
                    : 0);
        ofRuns[stop][run] = chances[near[run]][stop];
      }
    }
    return new SimulatedTrips(from, ready, ofRuns, day.holding());
  }

  private double origin(SeenTrip trip) {
    return day.clock().origin(trip.first(), trip.start());
  }
}
