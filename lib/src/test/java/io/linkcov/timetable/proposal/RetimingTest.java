package io.linkcov.timetable.proposal;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A feed's trip of five calls, of which the second and the last are off the pattern. */
class RetimingTest {
  private static final int EIGHT = 8 * 3600;

  private static List<ScheduledTime> times(int start, int... seconds) {
    return IntStream.of(seconds)
        .mapToObj(s -> ScheduledTime.of(start + s, start + s, true))
        .toList();
  }

  private static TimetabledTrip trip(int... seconds) {
    return new TimetabledTrip("t", EIGHT, new Stretch(0, 2), times(EIGHT, seconds), false, true);
  }

  private final Retiming retiming =
      Retiming.of(
          new TripTimes(
              List.of(EIGHT), times(0, 0, 60, 240, 480, 600), List.of(10, 20, 30, 40, 50), false),
          new ServiceTrip(
              "weekday", trip(0, 240, 480), 5, 5, List.of(0, StopOrder.OFF, 1, 2, StopOrder.OFF)),
          trip(0, 360, 720));

  @Test
  void stopsOffThePatternKeepTheirShareOrTheirDistanceFromTheEnd() {
    assertThat(retiming.after())
        .extracting(ScheduledTime::arrival)
        .containsExactly(0, 90, 360, 720, 840);
  }

  @Test
  void aPointThatTheBusOnlyPassesMovesWithItsNeighbours() {
    assertThat(retiming.ofCall(35)).isEmpty();
    assertThat(retiming.ofWaypoint(5, -30)).isEqualTo(-30);
    assertThat(retiming.ofWaypoint(35, 360)).isBetween(539, 540);
    assertThat(retiming.ofWaypoint(55, 630)).isEqualTo(870);
  }
}
