package io.linkcov.timetable.trial;

import io.linkcov.model.Span;
import io.linkcov.numeric.RobustSpread;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.AlignedTrip;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The rule that a bus which "leaves" minutes early, and then loses those minutes on its first link,
 * has only pulled up to its stand. Many systems log that as the departure. It really left later, by
 * as much as that link took longer than usual, and at the latest on time.
 */
public final class EarlyStarts {
  /** A bus that is less early than this many seconds may just have met a red light. */
  private static final double EARLY = 60;

  private EarlyStarts() {}

  /** Takes a pattern's trips in any order, and keeps that. */
  public static List<AlignedTrip> mended(
      List<AlignedTrip> trips, Function<String, List<TimetabledTrip>> byDayType) {
    double[] lateness =
        trips.stream()
            .mapToDouble(
                trip ->
                    trip.borrowed()
                        ? Double.NaN
                        : SeenTrip.lateness(trip, byDayType.apply(trip.key().dayType())))
            .toArray();
    Map<Stretch, List<Double>> usual = new HashMap<>();
    for (int i = 0; i < lateness.length; i++) {
      if (lateness[i] >= -EARLY) {
        usual
            .computeIfAbsent(firstSpan(trips.get(i)), any -> new ArrayList<>())
            .add(trips.get(i).spans().get(0).seconds());
      }
    }
    return IntStream.range(0, lateness.length)
        .mapToObj(
            i ->
                lateness[i] < -EARLY
                    ? mended(
                        trips.get(i),
                        -lateness[i],
                        usual.getOrDefault(firstSpan(trips.get(i)), List.of()))
                    : trips.get(i))
        .toList();
  }

  private static Stretch firstSpan(AlignedTrip trip) {
    return Stretch.of(trip.spans().subList(0, 1));
  }

  private static AlignedTrip mended(AlignedTrip trip, double early, List<Double> others) {
    Span span = trip.spans().get(0);
    double stood =
        others.isEmpty()
            ? 0
            : Math.min(
                early,
                span.seconds()
                    - RobustSpread.median(
                        others.stream().mapToDouble(seconds -> seconds).toArray()));
    if (stood <= 0) {
      return trip;
    }
    List<Span> spans = new ArrayList<>(trip.spans());
    spans.set(0, span.withSeconds(span.seconds() - stood));
    return new AlignedTrip(
        trip.key(),
        trip.source(),
        trip.serviceDate(),
        trip.tripId(),
        trip.start().plus(Math.round(1000 * stood), ChronoUnit.MILLIS),
        spans,
        trip.origin(),
        trip.shifts(),
        trip.due(),
        trip.stays());
  }
}
