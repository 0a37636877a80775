package io.linkcov.timetable.fleet;

import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Prediction;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.Comparator;
import java.util.Set;

/**
 * One trip as a piece of a bus's day, in seconds after the service day's midnight.
 *
 * @param way its direction, or where the log has none its pattern
 * @param needed the layover after which nearly all of its runs are in, or NaN where that is not
 *     known
 */
public record BlockTrip(
    String route,
    String way,
    String tripId,
    String fromStop,
    String toStop,
    int start,
    int end,
    double needed,
    Set<DayOfWeek> days)
    implements Serializable {
  static final Comparator<BlockTrip> BY_START =
      Comparator.comparingInt(BlockTrip::start)
          .thenComparingInt(BlockTrip::end)
          .thenComparing(BlockTrip::way)
          .thenComparing(BlockTrip::tripId);

  public static BlockTrip of(StopPattern pattern, Prediction prediction) {
    TimetabledTrip trip = prediction.trip();
    PatternId id = pattern.id();
    return new BlockTrip(
        id.routeId(),
        id.direction().isEmpty() ? "pattern " + id.number() : id.direction(),
        trip.id(),
        pattern.stops().get(trip.extent().from()),
        pattern.stops().get(trip.extent().to()),
        trip.start(),
        trip.end() + prediction.service().beyond(),
        prediction.layover(),
        prediction.service().days());
  }

  /** When its bus can be counted on for the next trip. */
  double ready() {
    return end + (Double.isNaN(needed) ? 0 : needed);
  }
}
