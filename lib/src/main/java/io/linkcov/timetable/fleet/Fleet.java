package io.linkcov.timetable.fleet;

import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What one route needs on one day. Its trips are chained at each terminus, each after the layover
 * that the one before needs, whatever blocks the agency has. With first departures fixed, shorter
 * scheduled times then only turn running into layover.
 */
public record Fleet(int peakBuses, double runningHours, double layoverHours)
    implements Serializable {
  public static final Fleet NONE = new Fleet(0, 0, 0);

  /** A bus that would stand for more seconds than this goes to the depot meanwhile. */
  private static final int LONGEST_LAYOVER = 3600;

  /**
   * Takes a route's trips of one day type. Where its days of the week differ, the busiest counts.
   */
  public static Fleet of(List<BlockTrip> trips) {
    return Arrays.stream(DayOfWeek.values())
        .map(
            day ->
                trips.stream()
                    .filter(trip -> trip.days().contains(day))
                    .sorted(BlockTrip.BY_START)
                    .toList())
        .distinct()
        .map(Fleet::chained)
        .max(Comparator.comparingInt(Fleet::peakBuses).thenComparingDouble(Fleet::runningHours))
        .orElse(NONE);
  }

  private static Fleet chained(List<BlockTrip> byStart) {
    boolean oneWay = byStart.stream().map(BlockTrip::way).distinct().count() == 1;
    List<BlockTrip> lastOfBus = new ArrayList<>();
    long layover = 0;
    for (BlockTrip trip : byStart) {
      Predicate<BlockTrip> isThere =
          last -> oneWay || !last.way().equals(trip.way()) || last.toStop().equals(trip.fromStop());
      // The bus that came last goes first, so that one too many is sent home and not kept standing.
      Optional<BlockTrip> free =
          lastOfBus.stream()
              .filter(
                  last ->
                      last.ready() + (isThere.test(last) ? 0 : last.end() - last.start())
                          <= trip.start())
              .max(Comparator.comparing(isThere::test).thenComparingInt(BlockTrip::end));
      if (free.isPresent()) {
        lastOfBus.remove(free.get());
        int stood = trip.start() - free.get().end();
        layover += isThere.test(free.get()) && stood <= LONGEST_LAYOVER ? stood : 0;
      }
      lastOfBus.add(trip);
    }
    return new Fleet(
        lastOfBus.size(),
        byStart.stream().mapToLong(trip -> trip.end() - trip.start()).sum() / 3600.0,
        layover / 3600.0);
  }

  public Fleet plus(Fleet other) {
    return new Fleet(
        peakBuses + other.peakBuses,
        runningHours + other.runningHours,
        layoverHours + other.layoverHours);
  }
}
