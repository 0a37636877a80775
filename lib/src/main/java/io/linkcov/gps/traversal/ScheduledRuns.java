package io.linkcov.gps.traversal;

import io.linkcov.gps.position.Position;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.trips.match.OneToOne;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The rule that a trip ends where its scheduled trip ends. A bus may keep the id while it drives to
 * the garage or goes round again, and may have it on its way out. Only a trip by headway is driven
 * several times a day under one id.
 */
final class ScheduledRuns {
  /** A pass with under this share of the best one's stops is not the trip, whenever it ran. */
  private static final double NEARLY_AS_MANY = 0.8;

  private ScheduledRuns() {}

  /** Takes the passes of one bus under one trip id and start time. */
  static List<Traversal> inService(List<Traversal> passes) {
    if (passes.size() < 2) {
      return passes;
    }
    Position named = passes.get(0).named();
    TripTimes times = passes.get(0).choice().feed().times().get(named.idInFeed());
    List<Integer> starts = times == null ? List.of() : times.starts();
    if (starts.size() > 1 && named.tripStart().isEmpty()) {
      return passes.stream().filter(pass -> !afterService(pass, passes, starts)).toList();
    }
    // A bus that is parked under the id may drive the trip again the next day.
    int due = starts.size() == 1 ? starts.get(0) : -1;
    return passes.stream()
        .collect(Collectors.groupingBy(pass -> day(pass, due), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(ofDay -> oneRun(ofDay, due).stream())
        .toList();
  }

  /** A further pass that begins after the last departure and never gets to the end. */
  private static boolean afterService(Traversal pass, List<Traversal> all, List<Integer> starts) {
    long start = localSecond(pass);
    int last = Collections.max(starts);
    int headway = (last - Collections.min(starts)) / (starts.size() - 1);
    long sinceFirst = Math.floorMod(start - Collections.min(starts) + headway, 86_400L);
    return !pass.marks().atEnd(pass.last().along())
        && sinceFirst > last - Collections.min(starts) + 2L * headway
        && all.stream()
            .anyMatch(other -> localSecond(other) < start && !Traversals.inOrder(other, pass));
  }

  /** The pass nearest to the timetable, or without one the first, with its other parts. */
  private static List<Traversal> oneRun(List<Traversal> passes, int due) {
    int most = passes.stream().mapToInt(Traversal::stops).max().orElseThrow();
    Traversal run =
        passes.stream()
            .filter(pass -> pass.stops() >= NEARLY_AS_MANY * most)
            .min(
                Comparator.comparingDouble(
                    pass -> due < 0 ? (double) localSecond(pass) : offSchedule(pass, due)))
            .orElseThrow();
    List<Traversal> parts = new ArrayList<>(List.of(run));
    for (Traversal pass : passes) {
      if (parts.stream()
          .allMatch(part -> Traversals.inOrder(pass, part) || Traversals.inOrder(part, pass))) {
        parts.add(pass);
      }
    }
    return parts;
  }

  private static double offSchedule(Traversal pass, int due) {
    return OneToOne.distance((double) (localSecond(pass) - due - 86_400 * day(pass, due)));
  }

  /**
   * The number of the day whose departure is the nearest. Without a timetable, days start at 03:00.
   */
  private static long day(Traversal pass, int due) {
    return Math.floorDiv(localSecond(pass) - (due < 0 ? 3 * 3600 : due - 12 * 3600), 86_400L);
  }

  /** When it left its first place, on the local clock. */
  private static long localSecond(Traversal pass) {
    return TripSwitches.startsMoving(pass) / 1000 + pass.named().offset();
  }
}
