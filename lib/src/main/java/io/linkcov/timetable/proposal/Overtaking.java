package io.linkcov.timetable.proposal;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rule that new times let no trip overtake one that it now follows. */
final class Overtaking {
  /** No change is larger than this many seconds, so trips that start further apart cannot meet. */
  private static final int REACH = 3 * 3600;

  private Overtaking() {}

  /**
   * Takes the trips by their starts. A trip that would overtake gets whole minutes more, from there
   * on as needed.
   */
  static void prevent(List<TimetabledTrip> trips, Map<TimetabledTrip, TimetabledTrip> changed) {
    // A trip that starts later along the route may be ahead of one that started earlier, so a pass
    // can call for another.
    for (boolean moved = !changed.isEmpty(); moved; ) {
      moved = false;
      List<TimetabledTrip> now =
          trips.stream()
              .map(trip -> changed.getOrDefault(trip, trip))
              .collect(Collectors.toCollection(ArrayList::new));
      for (int i = 0; i < trips.size(); i++) {
        TimetabledTrip behind = behind(i, trips, now);
        if (!behind.equals(now.get(i))) {
          now.set(i, behind);
          changed.put(trips.get(i), behind);
          moved = true;
        }
      }
    }
  }

  private static TimetabledTrip behind(
      int place, List<TimetabledTrip> before, List<TimetabledTrip> now) {
    TimetabledTrip was = before.get(place);
    TimetabledTrip trip = now.get(place);
    List<ScheduledTime> times = new ArrayList<>(trip.times());
    int[] near =
        IntStream.range(0, before.size())
            .filter(
                other ->
                    other != place
                        && Math.abs(before.get(other).start() - was.start()) < REACH
                        && leads(before.get(other), was))
            .toArray();
    int least = Integer.MIN_VALUE;
    for (int stop : trip.timedStops()) {
      if (stop > trip.extent().from()) {
        int due = trip.dueAt(stop);
        for (int other : near) {
          least =
              now.get(other).at(stop).timed()
                  ? Math.max(least, now.get(other).at(stop).arrival())
                  : least;
        }
        times.set(
            stop,
            least > due
                ? ScheduledTime.of(
                    due + 60 * Math.floorDiv(least - due + 59, 60),
                    ScheduledTime.NO_TIME,
                    trip.at(stop).marked())
                : trip.at(stop));
        least =
            Math.max(
                least,
                times.get(stop).departure() == trip.at(stop).departure()
                    ? Integer.MIN_VALUE
                    : times.get(stop).departure());
      }
    }
    return trip.withTimes(times);
  }

  /** Whether one trip is ahead of another at every stop where both have a time. */
  private static boolean leads(TimetabledTrip one, TimetabledTrip other) {
    int[] both =
        IntStream.rangeClosed(
                Math.max(one.extent().from(), other.extent().from()),
                Math.min(one.extent().to(), other.extent().to()))
            .filter(stop -> one.at(stop).timed() && other.at(stop).timed())
            .toArray();
    return both.length > 1
        && one.at(both[0]).departure() < other.at(both[0]).departure()
        && Arrays.stream(both).allMatch(stop -> one.at(stop).arrival() <= other.at(stop).arrival());
  }
}
