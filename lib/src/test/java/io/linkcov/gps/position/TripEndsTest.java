package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TripEndsTest extends Street {
  private void due(Integer... secondsAfterNoon) {
    town.times.put(
        "t0",
        new TripTimes(
            Stream.of(secondsAfterNoon).map(second -> 43_200 + second).toList(),
            List.of(new ScheduledTime(0, 0, true), new ScheduledTime(500, 500, true))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {3500, 5000})
  void aBusMayKeepItsIdToTheGarageOrRoundAgain(double metres) {
    due(0);
    drive("t0", 0, 0, 5000);
    drive("t0", 900, 0, metres);
    town.run();
    expectTripsAt(0);
  }

  @Test
  void aBusMayHaveItsIdOnTheWayOut() {
    due(800);
    drive("t0", 0, 0, 5000);
    drive("t0", 900, 0, 5000);
    town.run();
    expectTripsAt(900);
  }

  @Test
  void aBusThatIsParkedUnderItsIdDrivesTheTripEachDay() {
    due(0);
    drive("t0", 0, 0, 5000);
    IntStream.range(1, 96).forEach(i -> town.seen("1", "t0", 900 * i, Town.at(0, 3000 + i)));
    drive("t0", 86_400, 0, 5000);
    town.run();
    expectTripsAt(0, 86_400);
  }

  @Test
  void aTripByHeadwayGoesRoundUntilItsServiceEnds() {
    due(0, 300, 600, 900);
    drive("t0", 0, 0, 5000);
    drive("t0", 900, 0, 5000);
    drive("t0", 1800, 0, 3500);
    town.run();
    expectTripsAt(0, 900);
  }

  @Test
  void eachStartOfATripByHeadwayIsDrivenOnce() {
    due(0, 900, 1800, 2700);
    drive("t0", "12:00:00", report -> "bus", 0, 0, 5000, 0);
    drive("t0", "12:15:00", report -> "bus", 900, 0, 5000, 0);
    drive("t0", "12:15:00", report -> "bus", 1800, 0, 5000, 0);
    town.run();
    expectTripsAt(0, 900);
  }

  @Test
  void aStandNearATerminusIsThatTerminus() {
    drive("t0", 0, 60, 4930);
    assertThat(town.run().trips.get(0).calls().stream().mapToDouble(Street::second).toArray())
        .containsExactly(new double[] {0, 94, 194, 294, 394, 487}, within(6.0));
    assertThat(town.notices.count(NoticeCode.STAND_AS_TERMINUS)).isEqualTo(1);
  }

  @Test
  void aStandFurtherOffLeavesTheTerminusWithoutATime() {
    drive("t0", 0, 0, 4800);
    assertThat(town.run().trips.get(0).calls())
        .extracting(Call::stopId)
        .containsExactly("A", "B", "C", "D", "E");
  }

  @Test
  void positionsThatFitOnlyWhenSwappedAreReadThatWay() {
    drive("t0", "", report -> "bus", 0, 0, 5000, 900_000);
    town.positions.replaceAll(Position::swapped);
    assertThat(town.run(street(900_000)).notices.count(NoticeCode.SWAPPED_PLACES)).isEqualTo(1);
    expectTripsAt(0);
  }
}
