package io.linkcov.timetable.schedule;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.match.OneToOne;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/**
 * What the timetable in force allows the trips that leave in each half hour, stretch by stretch.
 */
public final class Allowances {
  public static final int MINUTES = 30;

  /** A stretch that fewer of its half hour's trips have is one whose timing point went unlogged. */
  private static final double LEAST_SHARE = 0.25;

  /**
   * One stretch in one half hour.
   *
   * @param minute the half hour's start
   */
  public record Slot(int minute, Stretch stretch) implements Comparable<Slot> {
    @Override
    public int compareTo(Slot other) {
      return minute != other.minute
          ? Integer.compare(minute, other.minute)
          : stretch.compareTo(other.stretch);
    }
  }

  private final IntPredicate byDeparture;
  private final SortedMap<Slot, List<Integer>> seconds = new TreeMap<>();
  private final Set<Slot> certain = new HashSet<>();
  private final Map<Slot, Stretch> within = new HashMap<>();
  private final Map<Integer, Integer> trips = new HashMap<>();

  /** Takes the stops on the way at which stretches meet when the bus leaves. */
  public Allowances(IntPredicate byDeparture) {
    this.byDeparture = byDeparture;
  }

  /**
   * The trip that a driven one would run as under the timetable in force: that which is due nearest
   * to when it was. Where the timetable has not changed, that is its own.
   */
  public static Optional<TimetabledTrip> counterpart(
      AlignedTrip trip, List<TimetabledTrip> inForce) {
    Stretch shown = Stretch.of(trip.spans());
    ToIntFunction<TimetabledTrip> apart =
        other -> {
          LocalDateTime due = other.byHeadway() ? trip.start() : trip.due().start();
          if (due == null) {
            return Integer.MAX_VALUE;
          }
          int second = due.toLocalTime().toSecondOfDay();
          ScheduledTime there = other.at(shown.from());
          return Math.min(
              apart(second, other.start()),
              there.timed() ? apart(second, there.departure()) : Integer.MAX_VALUE);
        };
    return inForce.stream()
        .filter(
            other ->
                // A log may go beyond its scheduled trip, as to a stand that the feed lacks.
                (other.extent().contains(shown)
                        || (other.confirmed() && other.id().equals(trip.due().tripId())))
                    && apart.applyAsInt(other) <= OneToOne.LATEST)
        .min(
            Comparator.comparingInt(apart)
                .thenComparing(other -> !other.id().equals(trip.due().tripId()))
                .thenComparingInt(other -> other.extent().links()));
  }

  private static int apart(int second, int other) {
    return Math.min(
        Math.floorMod(second - other, ScheduledTime.DAY),
        Math.floorMod(other - second, ScheduledTime.DAY));
  }

  public static int halfHour(int second) {
    return Math.floorMod(second, ScheduledTime.DAY) / 60 / MINUTES * MINUTES;
  }

  /**
   * Adds a trip that leaves in a half hour, and returns its slots.
   *
   * @param extents the parts of the pattern that it stands for from end to end
   */
  public List<Slot> add(int minute, List<Stretch> extents, Optional<TimetabledTrip> due) {
    List<Slot> slots =
        Stream.concat(
                extents.stream(),
                due.stream()
                    .flatMap(trip -> trip.stretches().stream())
                    .filter(stretch -> due.get().allowance(stretch, byDeparture).isPresent()))
            .distinct()
            .map(stretch -> new Slot(minute, stretch))
            .toList();
    for (Slot slot : slots) {
      List<Integer> allowed = seconds.computeIfAbsent(slot, any -> new ArrayList<>());
      within.putIfAbsent(slot, extents.get(0));
      due.ifPresent(trip -> trip.allowance(slot.stretch, byDeparture).ifPresent(allowed::add));
    }
    // Timing points are in doubt only where a log's rows of one date gave them.
    certain.addAll(
        due.filter(TimetabledTrip::confirmed).isPresent()
            ? slots
            : slots.subList(0, extents.size()));
    trips.merge(minute, 1, Integer::sum);
    return slots;
  }

  /** Whether the trips of a slot start or end at a stop. */
  public boolean endsTrips(Slot slot, int stop) {
    Stretch extent = Objects.requireNonNull(within.get(slot));
    return stop == extent.from() || stop == extent.to();
  }

  /**
   * Each slot with the time of its median trip, so that it is one that the timetable really has.
   */
  public SortedMap<Slot, OptionalInt> medians() {
    SortedMap<Slot, OptionalInt> medians = new TreeMap<>();
    seconds.forEach(
        (slot, allowed) -> {
          if (certain.contains(slot)
              || allowed.size() >= LEAST_SHARE * trips.getOrDefault(slot.minute, 0)) {
            medians.put(
                slot,
                allowed.stream()
                    .mapToInt(time -> time)
                    .sorted()
                    .skip(Math.max(0, allowed.size() - 1) / 2)
                    .findFirst());
          }
        });
    return medians;
  }
}
