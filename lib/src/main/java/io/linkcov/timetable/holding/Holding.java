package io.linkcov.timetable.holding;

import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.notice.Notices;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.DrivenTrip;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.align.Course;
import io.linkcov.trips.align.Stay;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Where a pattern's drivers wait for the timetable. Agencies differ, so it is learned and never
 * assumed.
 *
 * @param habits by the stop's place in the pattern, for the stops on the way that have a scheduled
 *     time
 * @param twoTimes whether the log tells departures from arrivals
 * @param byDepartures whether it has departures alone, so that a wait shows but cannot be taken out
 */
public record Holding(SortedMap<Integer, StopHabit> habits, boolean twoTimes, boolean byDepartures)
    implements Serializable {
  public static final Holding NONE = new Holding(new TreeMap<>(), false, false);

  /** A stop's two times are real where this share of its buses stand for a while. */
  private static final double STANDING = 0.1;

  /** Stays beyond this quantile count only up to it in the usual dwell. */
  private static final double LONGEST = 0.95;

  public static Holding of(StopPattern pattern, List<DrivenTrip> trips) {
    boolean twoTimes =
        !pattern.byDepartures()
            && IntStream.range(1, pattern.links())
                .anyMatch(
                    stop ->
                        trips.stream().filter(trip -> trip.stay(stop) > 0).count()
                            >= STANDING * trips.size());
    SortedMap<Integer, StopHabit> habits = new TreeMap<>();
    // Where nearly every bus is early, the other stops must tell what a dwell is.
    double[] anywhere =
        !twoTimes
            ? new double[0]
            : IntStream.range(1, pattern.links())
                .boxed()
                .flatMapToDouble(stop -> stays(trips, stop, trip -> !mayHaveWaited(trip, stop)))
                .toArray();
    for (int next = 1; next < pattern.links(); next++) {
      int stop = next;
      if (trips.stream().anyMatch(trip -> trip.promised(stop).timed() && trip.passes(stop))) {
        habits.put(
            stop,
            twoTimes
                ? measured(stop, trips, anywhere)
                : HingeRegression.at(stop, pattern.byDepartures(), trips));
      }
    }
    return new Holding(habits, twoTimes, pattern.byDepartures());
  }

  private static StopHabit measured(int stop, List<DrivenTrip> trips, double[] anywhere) {
    double[] notEarly =
        stays(
                trips,
                stop,
                trip ->
                    trip.promised(stop).timed()
                        && trip.arrivals()[stop] >= trip.promised(stop).departure())
            .toArray();
    boolean own = notEarly.length >= StopHabit.FEWEST_BUSES;
    double[] stays = Arrays.stream(own ? notEarly : anywhere).sorted().toArray();
    if (stays.length == 0) {
      return StopHabit.measured(stop, 0, StopHabit.EARLY, trips);
    }
    double longest = stays[(int) (LONGEST * (stays.length - 1))];
    SummaryStatistics dwell = new SummaryStatistics();
    Arrays.stream(stays).forEach(stay -> dwell.addValue(Math.min(stay, longest)));
    // Another stop's dwell is off by as much as dwells differ.
    return StopHabit.measured(
        stop,
        dwell.getMean(),
        dwell.getStandardDeviation() / (own ? Math.sqrt(stays.length) : 1),
        trips);
  }

  private static DoubleStream stays(List<DrivenTrip> trips, int stop, Predicate<DrivenTrip> which) {
    return trips.stream()
        .filter(which)
        .mapToDouble(trip -> trip.stay(stop))
        .filter(stay -> !Double.isNaN(stay));
  }

  private static boolean mayHaveWaited(DrivenTrip trip, int stop) {
    ScheduledTime due = trip.promised(stop);
    return due.timed()
        && trip.arrivals()[stop] < due.departure()
        && trip.departures()[stop] > due.departure() - 2 * StopHabit.EARLY;
  }

  /** The stops at which drivers wait, for a time that can be told. */
  public List<StopHabit> held() {
    return habits.values().stream().filter(habit -> heldAt(habit.stop())).toList();
  }

  public boolean heldAt(int stop) {
    StopHabit habit = habits.get(stop);
    return !byDepartures && habit != null && habit.holds();
  }

  /**
   * The chance that an early bus waits at a stop. Where too few have been early, the other stops
   * tell.
   */
  public double chanceAt(int stop) {
    StopHabit habit = habits.get(stop);
    if (habit != null && !Double.isNaN(habit.reliability())) {
      return heldAt(stop) ? habit.reliability() : 0;
    }
    List<StopHabit> known =
        habits.values().stream().filter(other -> !Double.isNaN(other.reliability())).toList();
    return known.stream().mapToDouble(other -> other.earlyBuses() * chanceAt(other.stop())).sum()
        / Math.max(1, known.stream().mapToInt(StopHabit::earlyBuses).sum());
  }

  /**
   * The seconds that a trip is meant to stand at a stop beyond the usual dwell, where that is a
   * minute or more. With departures alone, such a wait lies in the link before.
   */
  public int plannedWait(TimetabledTrip trip, int stop) {
    int wait = trip.standing(stop) < 60 ? 0 : (int) Math.round(trip.standing(stop) - dwellAt(stop));
    return byDepartures || wait < 60 ? 0 : wait;
  }

  /**
   * The chance that an early bus of one trip waits. Unless the log shows otherwise, drivers keep a
   * planned wait.
   */
  public double chanceAt(TimetabledTrip trip, int stop) {
    StopHabit habit = habits.get(stop);
    return plannedWait(trip, stop) > 0 && (habit == null || Double.isNaN(habit.reliability()))
        ? 1
        : chanceAt(stop);
  }

  /** The usual seconds between a stop's two times. */
  public double dwellAt(int stop) {
    StopHabit habit = habits.get(stop);
    return habit != null
        ? habit.dwell()
        : habits.values().stream().mapToDouble(StopHabit::dwell).average().orElse(0);
  }

  /** The dwell of a bus that holds at a stop, and 0 at any other. */
  public double dwellIfHeld(int stop) {
    return heldAt(stop) ? Objects.requireNonNull(habits.get(stop)).dwell() : 0;
  }

  /** The seconds that a trip waited at a stop, and 0 where its route's buses do not. */
  public double hold(DrivenTrip trip, int stop) {
    return heldAt(stop) ? Objects.requireNonNull(habits.get(stop)).hold(trip) : 0;
  }

  /** What is known of a trip's stays, by the stop's place in the pattern. */
  public Map<Integer, Stay> stays(Course course) {
    return twoTimes || !held().isEmpty() ? stays(DrivenTrip.of(course)) : Map.of();
  }

  public Map<Integer, Stay> stays(DrivenTrip trip) {
    Map<Integer, Stay> stays = new HashMap<>();
    for (int stop = 1; stop < trip.arrivals().length - 1; stop++) {
      double hold = hold(trip, stop);
      double dwell = twoTimes ? trip.stay(stop) - hold : Double.NaN;
      if (!Double.isNaN(dwell) || hold > 0) {
        stays.put(stop, new Stay(dwell, trip.due() == null ? Double.NaN : hold));
      }
    }
    return stays;
  }

  /** Says where buses wait, or that the log cannot tell. */
  public void note(StopPattern pattern, Origin origin, Notices notices) {
    String route = pattern.id().routeId();
    List<StopHabit> waiting = habits.values().stream().filter(StopHabit::holds).toList();
    Function<StopHabit, String> describe =
        habit ->
            String.format(
                Locale.ROOT,
                "%.0f%% of their time at stop %s",
                100 * habit.reliability(),
                pattern.stops().get(habit.stop()));
    if (byDepartures && !waiting.isEmpty()) {
      notices.add(
          NoticeCode.HOLD_LEFT_IN,
          route,
          1,
          origin,
          "early buses of route "
              + route
              + " wait out about "
              + waiting.stream().map(describe).collect(Collectors.joining(", ")));
    } else if (!twoTimes && !habits.isEmpty() && waiting.isEmpty()) {
      notices.add(
          NoticeCode.HOLD_UNKNOWN,
          route,
          1,
          origin,
          "route " + route + " shows no sign of waits, and its times are left whole");
    }
    held()
        .forEach(
            habit ->
                notices.add(
                    NoticeCode.DRIVERS_HOLD,
                    route,
                    1,
                    origin,
                    "early buses wait out " + describe.apply(habit)));
  }
}
