package io.linkcov.timetable.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.MadeTrips;
import io.linkcov.timetable.trial.ServiceTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A feed's trip of five calls, of which the second and the last are off the pattern. */
class RetimingTest {
  private static final int EIGHT = 8 * 3600;

  private static Retiming retimed(List<ScheduledTime> calls) {
    return Retiming.of(
        new TripTimes(List.of(EIGHT), calls, List.of(10, 20, 30, 40, 50), false),
        new ServiceTrip(
            "weekday",
            MadeTrips.trip(EIGHT, 0, 480, 720),
            Set.of(),
            2,
            List.of(0, StopOrder.OFF, 1, 2, StopOrder.OFF),
            0));
  }

  private final List<ScheduledTime> calls =
      new ArrayList<>(MadeTrips.times(0, 0, 60, 240, 480, 600));

  @Test
  void stopsOffThePatternKeepTheirShareOrTheirDistanceFromTheEnd() {
    assertThat(retimed(calls).after())
        .extracting(ScheduledTime::arrival)
        .containsExactly(0, 120, 480, 720, 840);
  }

  @Test
  void aBlankStaysBlankAndAWaitKeepsItsLength() {
    calls.set(1, new ScheduledTime(60, 180, true));
    calls.set(4, ScheduledTime.NONE);

    assertThat(retimed(calls).after().get(1)).isEqualTo(new ScheduledTime(180, 300, true));
    assertThat(retimed(calls).after().get(4).timed()).isFalse();
  }

  @Test
  void aWaypointOrWindowMovesWithItsNeighbours() {
    Retiming retiming = retimed(calls);

    assertThat(List.of(retiming.moved(5, -30), retiming.moved(25, 150), retiming.moved(55, 630)))
        .containsExactly(-30, 300, 870);
  }
}
