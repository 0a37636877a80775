package io.linkcov.timetable.schedule;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.ServiceCalendar;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopOrder;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The times that some scheduled trips allow, as sums that merge. */
public final class Allowances implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int DAY = 86_400;

  /**
   * Where nearly every stop has a time and none is marked, the times do not say which are timing
   * points.
   */
  private static final double MOST_TIMED = 0.8;

  /** A stretch that fewer of the trips have is one whose timing point went unlogged. */
  private static final double LEAST_SHARE = 0.25;

  /** One pattern on one type of day. */
  public record Day(PatternId pattern, String dayType) implements Serializable {}

  private record Slot(int minute, int firstLink, int lastLink) implements Serializable {}

  /** Seconds and trips. Both are whole numbers, so any order of adding gives the same. */
  private final Map<Day, Map<Slot, long[]>> sums = new HashMap<>();

  /**
   * Adds one trip, if the timetable has it at the pattern's first stop.
   *
   * @param calls by their places in the pattern, with null where the trip does not say
   * @param runs on how many dates it runs
   */
  void add(StopPattern pattern, String dayType, @Nullable ScheduledTime[] calls, int runs) {
    List<ScheduledTime> known =
        Arrays.stream(calls).map(call -> call == null ? ScheduledTime.NONE : call).toList();
    if (!known.get(0).timed()) {
      return;
    }
    List<Integer> timed =
        IntStream.range(0, calls.length).filter(stop -> known.get(stop).timed()).boxed().toList();
    boolean marked = known.stream().anyMatch(ScheduledTime::marked);
    boolean sparse =
        timed.size() < MOST_TIMED * Arrays.stream(calls).filter(Objects::nonNull).count();
    List<Integer> points =
        timed.stream()
            .filter(
                stop ->
                    stop == 0
                        || stop == pattern.links()
                        || (marked ? known.get(stop).marked() : sparse))
            .toList();
    Set<List<Integer>> stretches = new HashSet<>();
    IntStream.range(1, points.size())
        .forEach(i -> stretches.add(List.of(points.get(i - 1), points.get(i))));
    if (timed.contains(pattern.links())) {
      stretches.add(List.of(0, pattern.links()));
    }
    int minute =
        Math.floorMod(known.get(0).departure(), DAY) / 60 / Stretch.MINUTES * Stretch.MINUTES;
    for (List<Integer> ends : stretches) {
      int seconds =
          Math.floorMod(
              timeAt(pattern, known, ends.get(1)) - timeAt(pattern, known, ends.get(0)), DAY);
      // A time that runs backward wraps to nearly a day.
      if (seconds > 0 && seconds < DAY / 2) {
        add(
            new Day(pattern.id(), dayType),
            new Slot(minute, ends.get(0) + 1, ends.get(1)),
            (long) runs * seconds,
            runs);
      }
    }
  }

  /**
   * As links are measured: from the first departure, and then by arrivals unless the log has none.
   */
  private static int timeAt(StopPattern pattern, List<ScheduledTime> calls, int stop) {
    return stop == 0 || (pattern.byDepartures() && stop < pattern.links())
        ? calls.get(stop).departure()
        : calls.get(stop).arrival();
  }

  private void add(Day day, Slot slot, long seconds, long trips) {
    long[] sum =
        sums.computeIfAbsent(day, same -> new HashMap<>())
            .computeIfAbsent(slot, same -> new long[2]);
    sum[0] += seconds;
    sum[1] += trips;
  }

  /** Adds a logged trip, with the scheduled times that its rows have. */
  public Allowances add(Course course, ServiceCalendar calendar) {
    @Nullable ScheduledTime[] calls = new ScheduledTime[course.pattern().links() + 1];
    course.passages().stream()
        .filter(passage -> passage.position() != StopOrder.OFF)
        .forEach(passage -> calls[passage.position()] = passage.call().planned());
    add(course.pattern(), calendar.dayType(course.trip().serviceDate()), calls, 1);
    return this;
  }

  public Allowances addAll(Allowances other) {
    other.sums.forEach(
        (day, slots) -> slots.forEach((slot, sum) -> add(day, slot, sum[0], sum[1])));
    return this;
  }

  /** Takes the other's patterns and day types where these have nothing. */
  public Allowances orElse(Allowances other) {
    other.sums.forEach(sums::putIfAbsent);
    return this;
  }

  /** Each stretch's mean, by the half hour. */
  public Map<Day, List<Stretch>> stretches() {
    Map<Day, List<Stretch>> all = new HashMap<>();
    sums.forEach(
        (day, slots) -> {
          Map<List<Integer>, Long> trips = new HashMap<>();
          slots.forEach(
              (slot, sum) ->
                  trips.merge(List.of(slot.firstLink, slot.lastLink), sum[1], Long::sum));
          long most = Collections.max(trips.values());
          all.put(
              day,
              slots.entrySet().stream()
                  .filter(
                      slot ->
                          trips.getOrDefault(
                                  List.of(slot.getKey().firstLink, slot.getKey().lastLink), 0L)
                              >= LEAST_SHARE * most)
                  .map(
                      slot ->
                          new Stretch(
                              slot.getKey().minute,
                              slot.getKey().firstLink,
                              slot.getKey().lastLink,
                              (double) slot.getValue()[0] / slot.getValue()[1]))
                  .toList());
        });
    return all;
  }
}
