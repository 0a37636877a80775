package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trips come out the same, whatever the feed calls their buses. */
class VehicleIdsTest extends Street {
  private static final double[] DEPARTURES = {0, 123, 247, 366};

  @ParameterizedTest
  @CsvSource({
    "own trip id, Harbour",
    "own trip id, ''",
    "own start, Harbour",
    "own start, ''",
    "nothing, Harbour",
    "nothing, ''"
  })
  void busesMayShareAnIdOrLackOne(String difference, String vehicle) {
    for (int bus = 0; bus < DEPARTURES.length; bus++) {
      drive(
          difference.equals("own trip id") ? "t" + bus : "t0",
          difference.equals("own start") ? "12:0" + bus : "",
          report -> vehicle,
          DEPARTURES[bus],
          0,
          5000,
          0);
    }
    byHeadway();
    town.run();
    expectTripsAt(DEPARTURES);
  }

  private void byHeadway() {
    town.times.put(
        "t0",
        new TripTimes(
            List.of(43_200, 43_320, 43_440, 43_560), List.of(new ScheduledTime(0, 0, true))));
  }

  @Test
  void busesOfOneLabelMayReportAtTheSameMoments() {
    for (int bus = 0; bus < 3; bus++) {
      drive("t0", "12:0" + bus, report -> "Harbour", 120 * bus, 0, 5000, 0);
    }
    assertThat(town.run().notices.count(NoticeCode.REPEATED_POSITION)).isZero();
    expectTripsAt(0, 120, 240);
  }

  @ParameterizedTest
  @ValueSource(strings = {"once", "always", "in turn", "missing"})
  void anIdMayChangeOnTheWay(String how) {
    for (int bus = 0; bus < DEPARTURES.length; bus++) {
      String id = "bus" + bus;
      IntFunction<String> vehicle =
          switch (how) {
            case "once" -> report -> id + report / 13;
            case "always" -> report -> id + "-" + report;
            case "in turn" -> report -> id + report % 2;
            default -> report -> report % 3 == 0 ? "" : id;
          };
      drive("t0", "", vehicle, DEPARTURES[bus], 0, 5000, 0);
    }
    byHeadway();
    town.run();
    expectTripsAt(DEPARTURES);
  }

  @ParameterizedTest
  @CsvSource({"t0, bus", "t0, other", "'', bus"})
  void twoTownsMayShareEveryId(String trip, String secondVehicle) {
    drive(trip, "", report -> "bus", 0, 0, 5000, 0);
    drive(trip, "", report -> secondVehicle, 40, 0, 5000, 30_000);
    town.run(street(30_000));
    expectTripsAt(0, 40);
    assertThat(town.trips)
        .extracting(found -> found.calls().get(0).stopId())
        .containsExactlyInAnyOrder("A@1.00,1.00", "A@1.27,1.00");
  }

  @Test
  void versionsOfOneFeedKeepTheirStopIds() {
    drive("t0", 0, 0, 5000);
    assertThat(town.run(street(20)).trips)
        .extracting(found -> found.calls().get(0).stopId())
        .containsExactly("A");
  }

  @Test
  void theEndOfTheDayCutsNoTripOfASharedId() {
    double night = 15 * 3600;
    drive("t0", night - 2000, 0, 5000);
    drive("t1", night - 307, 0, 5000);
    drive("t2", night - 150, 0, 5000);
    town.run();
    expectTripsAt(night - 2000, night - 307, night - 150);
  }

  @ParameterizedTest
  @CsvSource({"45, 15", "40, 15", "30, 10"})
  void aReportThatIsPolledSeveralTimesCountsOnce(int reports, int polls) {
    for (int second = -120; second < 620; second += polls) {
      int reported = Math.floorDiv(second, reports) * reports;
      town.seen(
          "1",
          "t0",
          second,
          Town.at(Math.max(0, Math.min(5000, 10 * reported)) + Math.floorMod(reported, 7), 0));
    }
    long places = town.positions.stream().map(Position::place).distinct().count();
    assertThat(town.run().notices.count(NoticeCode.REPEATED_POSITION))
        .isEqualTo(town.positions.size() - places);
    List<Call> calls = town.trips.get(0).calls();
    for (int stop = 2; stop < 5; stop++) {
      assertThat(second(calls.get(stop)) - second(calls.get(stop - 1))).isCloseTo(100, within(8.0));
    }
  }

  @Test
  void aBusThatStandsWithoutNoiseKeepsItsPositions() {
    for (int second = -45; second < 640; second += 20) {
      town.seen(
          "1",
          "t0",
          second,
          Town.at(
              Math.max(
                  0, Math.min(5000, 10 * (second < 250 ? second : Math.max(250, second - 80)))),
              0));
    }
    assertThat(town.run().notices.count(NoticeCode.REPEATED_POSITION)).isZero();
  }

  @Test
  void aStartThatGoesMissingMakesNoSecondTrip() {
    drive("t0", "12:00:00", report -> "bus", 0, 0, 5000, 0);
    town.positions.replaceAll(row -> row.millis() > Town.NOON + 250_000 ? row.startingAt("") : row);
    town.run();
    expectTripsAt(0);
  }
}
