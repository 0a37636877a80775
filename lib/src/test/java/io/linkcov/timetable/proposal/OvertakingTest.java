package io.linkcov.timetable.proposal;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OvertakingTest {
  private static final int STOPS = 5;

  /** From a stop on, at these minutes after midnight. */
  private static TimetabledTrip trip(String id, int from, int... minutes) {
    List<ScheduledTime> times =
        IntStream.range(-from, STOPS - from)
            .mapToObj(
                call ->
                    call < 0 || call >= minutes.length
                        ? ScheduledTime.NONE
                        : ScheduledTime.of(60 * minutes[call], 60 * minutes[call], true))
            .toList();
    return new TimetabledTrip(
        id, 60 * minutes[0], new Stretch(from, from + minutes.length - 1), times, false, true);
  }

  private static int[] minutes(TimetabledTrip trip) {
    return Arrays.stream(trip.timedStops()).map(stop -> trip.dueAt(stop) / 60).toArray();
  }

  private static Map<TimetabledTrip, TimetabledTrip> afterSlowing(
      TimetabledTrip slowed, TimetabledTrip to, TimetabledTrip... others) {
    List<TimetabledTrip> trips = new ArrayList<>(List.of(others));
    trips.add(slowed);
    trips.sort(TimetabledTrip.BY_START);
    Map<TimetabledTrip, TimetabledTrip> changed = new HashMap<>(Map.of(slowed, to));
    Overtaking.prevent(trips, changed);
    return changed;
  }

  @Test
  void theTripsBehindASlowedOneGetOnlyTheMinutesThatKeepThemBehind() {
    TimetabledTrip second = trip("second", 0, 483, 493, 503, 513, 523);
    TimetabledTrip third = trip("third", 0, 490, 500, 510, 520, 530);
    Map<TimetabledTrip, TimetabledTrip> changed =
        afterSlowing(
            trip("first", 0, 480, 490, 500, 510, 520),
            trip("first", 0, 480, 492, 505, 518, 528),
            second,
            third);
    assertThat(minutes(changed.get(second))).containsExactly(483, 493, 505, 518, 528);
    assertThat(changed).doesNotContainKey(third);
  }

  @Test
  void anExpressThatOvertakesTodayMayGoOnDoingSo() {
    TimetabledTrip express = trip("express", 0, 483, 489, 495, 501, 507);
    assertThat(
            afterSlowing(
                trip("local", 0, 480, 490, 500, 510, 520),
                trip("local", 0, 480, 492, 505, 518, 528),
                express))
        .doesNotContainKey(express);
  }

  @Test
  void aShortTurnThatStartsLaterButRunsAheadHoldsBackTheThroughTrip() {
    TimetabledTrip through = trip("through", 0, 1430, 1440, 1450, 1460, 1470);
    assertThat(
            minutes(
                afterSlowing(
                        trip("short", 2, 1448, 1458, 1468),
                        trip("short", 2, 1448, 1463, 1475),
                        through)
                    .get(through)))
        .containsExactly(1430, 1440, 1450, 1463, 1475);
  }

  @Test
  void anyNewTimesEndInOrderWithTheirFirstDeparturesKept() {
    SplittableRandom random = new SplittableRandom(7);
    for (int day = 0; day < 200; day++) {
      List<TimetabledTrip> trips = new ArrayList<>();
      Map<TimetabledTrip, TimetabledTrip> changed = new HashMap<>();
      for (int start = 360; start < 420; start += 1 + random.nextInt(8)) {
        int first = start;
        TimetabledTrip trip =
            trip("t" + start, 0, IntStream.range(0, STOPS).map(k -> first + 10 * k).toArray());
        trips.add(trip);
        if (random.nextBoolean()) {
          int[] times =
              IntStream.iterate(start, time -> time + 5 + random.nextInt(11))
                  .limit(STOPS)
                  .toArray();
          changed.put(trip, trip(trip.id(), 0, times));
        }
      }
      Overtaking.prevent(trips, changed);
      List<int[]> now = trips.stream().map(t -> minutes(changed.getOrDefault(t, t))).toList();
      for (int i = 0; i < trips.size(); i++) {
        assertThat(now.get(i)).isSorted().startsWith(trips.get(i).start() / 60);
      }
      for (int stop : IntStream.range(0, STOPS).toArray()) {
        assertThat(now.stream().map(times -> times[stop]).toList()).isSorted();
      }
    }
  }
}
