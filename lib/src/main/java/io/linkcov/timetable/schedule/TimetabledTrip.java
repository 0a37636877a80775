package io.linkcov.timetable.schedule;

import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A scheduled trip along a pattern. Times are seconds after the midnight of the service date.
 *
 * @param start its first departure, which may be from a stop off the pattern
 * @param extent from its first stop on the pattern to its last
 * @param times one for each stop of the pattern
 * @param confirmed whether a feed, or the rows of several dates, vouch for its extent
 */
public record TimetabledTrip(
    String id,
    int start,
    Stretch extent,
    List<ScheduledTime> times,
    boolean byHeadway,
    boolean confirmed)
    implements Serializable {
  public static final Comparator<TimetabledTrip> BY_START =
      Comparator.comparingInt(TimetabledTrip::start)
          .thenComparing(TimetabledTrip::extent)
          .thenComparing(TimetabledTrip::id);

  /**
   * Where nearly every stop has a time and none is marked, the times do not say which matter most.
   */
  private static final double MOST_TIMED = 0.8;

  /** Nothing where it has no time at any stop of the pattern. */
  public static Optional<TimetabledTrip> of(Schedule schedule, StopPattern pattern) {
    int[] positions = pattern.order().match(schedule.stops());
    ScheduledTime[] times = new ScheduledTime[pattern.links() + 1];
    Arrays.fill(times, ScheduledTime.NONE);
    for (int call = 0; call < positions.length; call++) {
      if (positions[call] != StopOrder.OFF) {
        times[positions[call]] = schedule.calls().get(call).time();
      }
    }
    int[] served = Arrays.stream(positions).filter(position -> position != StopOrder.OFF).toArray();
    return Arrays.stream(times).noneMatch(ScheduledTime::timed)
        ? Optional.empty()
        : Optional.of(
            new TimetabledTrip(
                schedule.tripId(),
                schedule.start(),
                new Stretch(served[0], served[served.length - 1]),
                List.of(times),
                schedule.byHeadway(),
                schedule.fromFeed()));
  }

  public ScheduledTime at(int stop) {
    return times.get(stop);
  }

  public int[] timedStops() {
    return IntStream.rangeClosed(extent.from(), extent.to())
        .filter(stop -> at(stop).timed())
        .toArray();
  }

  /** Its ends and the marked stops. Where none is marked, GTFS takes every time to be exact. */
  public int[] timingPoints() {
    boolean marked = marked();
    return Arrays.stream(timedStops())
        .filter(
            stop -> !marked || at(stop).marked() || stop == extent.from() || stop == extent.to())
        .toArray();
  }

  private boolean marked() {
    return times.stream().anyMatch(ScheduledTime::marked);
  }

  /** From each timing point to the next, unless those are simply all of its stops. */
  public List<Stretch> stretches() {
    int[] points = timingPoints();
    return !marked() && points.length >= MOST_TIMED * (extent.links() + 1)
        ? List.of()
        : IntStream.range(1, points.length)
            .mapToObj(i -> new Stretch(points[i - 1], points[i]))
            .toList();
  }

  /**
   * The seconds that it allows, where it has a time at both ends and they run forward.
   *
   * @param byDeparture the stops on the way at which stretches meet when the bus leaves
   */
  public OptionalInt allowance(Stretch stretch, IntPredicate byDeparture) {
    ScheduledTime from = at(stretch.from());
    ScheduledTime to = at(stretch.to());
    if (!from.timed() || !to.timed()) {
      return OptionalInt.empty();
    }
    int seconds =
        (stretch.to() < extent.to() && byDeparture.test(stretch.to())
                ? to.departure()
                : to.arrival())
            - (stretch.from() == extent.from() || byDeparture.test(stretch.from())
                ? from.departure()
                : from.arrival());
    return seconds > 0 ? OptionalInt.of(seconds) : OptionalInt.empty();
  }

  /** Whether the two have the same times wherever both have one. */
  public boolean agreesWith(TimetabledTrip other) {
    return Arrays.stream(timedStops())
        .allMatch(
            stop ->
                !other.at(stop).timed()
                    || at(stop).departure() == other.at(stop).departure()
                    || at(stop).arrival() == other.at(stop).arrival());
  }

  /** When it leaves its first stop on the pattern, where it has a time there. */
  public int leaves() {
    return at(extent.from()).departure();
  }

  /** The departure from a stop, and at its last the arrival. */
  public int dueAt(int stop) {
    return stop == extent.to() ? at(stop).arrival() : at(stop).departure();
  }

  /** Its last arrival on the pattern. */
  public int end() {
    return times.stream().mapToInt(ScheduledTime::arrival).max().orElseThrow();
  }

  /** The seconds between a stop's two times, on its way. */
  public int standing(int stop) {
    return stop > extent.from() && stop < extent.to() && at(stop).timed()
        ? Math.max(0, at(stop).departure() - at(stop).arrival())
        : 0;
  }

  /** The same trip, so many seconds later. */
  public TimetabledTrip later(int seconds) {
    return new TimetabledTrip(
        id,
        start + seconds,
        extent,
        times.stream().map(time -> time.later(seconds)).toList(),
        byHeadway,
        confirmed);
  }

  /** With other timing points on its way. One without a time gets it from its neighbours. */
  public TimetabledTrip timedAt(IntPredicate chosen) {
    List<ScheduledTime> marked = new ArrayList<>(times);
    int[] timed = timedStops();
    for (int i = 0; i < timed.length; i++) {
      int from = timed[i];
      marked.set(
          from,
          new ScheduledTime(at(from).arrival(), at(from).departure(), i == 0 || chosen.test(from)));
      for (int stop = from + 1; i + 1 < timed.length && stop < timed[i + 1]; stop++) {
        int second =
            at(from).departure()
                + (at(timed[i + 1]).arrival() - at(from).departure())
                    * (stop - from)
                    / (timed[i + 1] - from);
        marked.set(
            stop, chosen.test(stop) ? new ScheduledTime(second, second, true) : ScheduledTime.NONE);
      }
    }
    return withTimes(marked);
  }

  public TimetabledTrip withTimes(List<ScheduledTime> others) {
    return new TimetabledTrip(id, start, extent, List.copyOf(others), byHeadway, confirmed);
  }

  /** With the stops that the same trip showed on another date. */
  public TimetabledTrip completedBy(TimetabledTrip other) {
    return new TimetabledTrip(
        id,
        Math.min(start, other.start),
        new Stretch(
            Math.min(extent.from(), other.extent.from()), Math.max(extent.to(), other.extent.to())),
        IntStream.range(0, times.size())
            .mapToObj(stop -> at(stop).timed() ? at(stop) : other.at(stop))
            .toList(),
        byHeadway,
        true);
  }
}
