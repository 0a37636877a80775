package io.linkcov.timetable.trial;

import io.linkcov.model.Span;
import io.linkcov.timetable.schedule.Allowances;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Stay;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One of a pattern's own trips, stop by stop, as far as its spans join up. Its arrays are NaN where
 * it logged nothing.
 *
 * @param first the stop at which its first span starts
 * @param start when it was due there, or else was there, in seconds after its date's midnight
 * @param lateness how late it left its scheduled first stop, or NaN where it was not seen there
 * @param reached the seconds from its first stop to each other
 * @param waited the seconds of those that it had waited for its timetable before that stop
 * @param stays at each stop, where they are known
 */
public record SeenTrip(
    LocalDate date,
    int first,
    double start,
    double lateness,
    double[] reached,
    double[] waited,
    Map<Integer, Stay> stays) {
  /** A trip that is further off its start, in seconds, was not seen from its first stop. */
  private static final double FARTHEST = 3600;

  /** Takes the timetable of its type of day. */
  public static SeenTrip of(AlignedTrip trip, int links, List<TimetabledTrip> scheduled) {
    int first = Stretch.of(trip.spans()).from();
    double[] reached = new double[links + 1];
    Arrays.fill(reached, Double.NaN);
    double[] waited = new double[links + 1];
    Map<Integer, Stay> stays = new HashMap<>();
    reached[first] = 0;
    for (Span span : trip.spans()) {
      int stop = span.firstLink() - 1;
      Stay stay = trip.stays().getOrDefault(span.firstLink(), new Stay(Double.NaN, 0));
      stays.put(stop, stay);
      reached[span.lastLink()] = reached[stop] + span.seconds();
      waited[span.lastLink()] = waited[stop] + (stay.hold() > 0 ? stay.hold() : 0);
    }
    double lateness = lateness(trip, scheduled);
    double left =
        Duration.between(trip.serviceDate().atStartOfDay(), trip.start()).toMillis() / 1000.0;
    return new SeenTrip(
        trip.serviceDate(),
        first,
        Double.isNaN(lateness) ? left : Math.rint(left - lateness),
        lateness,
        reached,
        waited,
        stays);
  }

  static double lateness(AlignedTrip trip, List<TimetabledTrip> scheduled) {
    LocalDateTime due = trip.due().start();
    return Allowances.counterpart(trip, scheduled)
        .filter(
            same ->
                due != null
                    && same.extent().from() == Stretch.of(trip.spans()).from()
                    && same.at(same.extent().from()).timed())
        .map(
            same ->
                Duration.between(due, trip.start()).toMillis() / 1000.0
                    - (same.leaves() - same.start()))
        .filter(seconds -> Math.abs(seconds) < FARTHEST)
        .orElse(Double.NaN);
  }

  /** The seconds that it took from leaving one stop to leaving, or ending at, another. */
  public double measured(Stretch stretch, boolean ends) {
    return (ends ? reached[stretch.to()] : left(stretch.to())) - left(stretch.from());
  }

  private double left(int stop) {
    Stay stay = stays.get(stop);
    return reached[stop]
        + (stay == null || Double.isNaN(stay.dwell())
            ? 0
            : stay.dwell() + (stay.hold() > 0 ? stay.hold() : 0));
  }

  /** The seconds at a stop for its passengers, or else those given. */
  double dwell(int stop, double usual) {
    Stay stay = stays.get(stop);
    return stay == null || Double.isNaN(stay.dwell()) ? usual : stay.dwell();
  }
}
