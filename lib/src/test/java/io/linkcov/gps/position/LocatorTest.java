package io.linkcov.gps.position;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.notice.NoticeCode;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.records.visit.Trip;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** Buses drive at 10 m/s and report every 10 s, so a stop 500 m along is reached after 50 s. */
class LocatorTest {
  private static final double SPEED = 10;

  /** Stops A to E, 500 m apart on a straight street, with a trip out and one back. */
  private final Town town =
      new Town()
          .stop("A", 0, 0)
          .stop("B", 500, 0)
          .stop("C", 1000, 0)
          .stop("D", 1500, 0)
          .stop("E", 2000, 0)
          .trip("out", "0", "A B C D E", 0, 0, 2000, 0)
          .trip("back", "1", "E D C B A", 2000, 0, 0, 0);

  /**
   * Drives through corners, given as metres east and north in turn, and stands at each end for 20
   * s.
   */
  private void drive(DoubleFunction<String> trip, double start, double... corners) {
    Coordinate[] points =
        IntStream.range(0, corners.length / 2)
            .mapToObj(i -> new Coordinate(corners[2 * i], corners[2 * i + 1]))
            .toArray(Coordinate[]::new);
    LengthIndexedLine line = new LengthIndexedLine(new GeometryFactory().createLineString(points));
    for (double second = -25; second < line.getEndIndex() / SPEED + 20; second += 10) {
      Coordinate point = line.extractPoint(Math.max(0, SPEED * second));
      town.seen("1", trip.apply(start + second), start + second, Town.at(point.x, point.y));
    }
  }

  private void drive(String trip, double start, double... corners) {
    drive(second -> trip, start, corners);
  }

  private static double second(Position position) {
    return (position.millis() - Town.NOON) / 1000.0;
  }

  private void move(double from, double to, double east, double north) {
    List<Position> moved =
        town.positions.stream().filter(p -> second(p) >= from && second(p) <= to).toList();
    town.positions.removeAll(moved);
    moved.forEach(p -> town.seen("1", p.tripId(), second(p), Town.at(east, north)));
  }

  /**
   * Takes each trip as "A 0, B 50": its stops and their seconds after noon, which must hold to
   * within a gap.
   */
  private void expect(String... trips) {
    List<Trip> found = town.run().trips;
    assertThat(
            found.stream()
                .map(
                    trip ->
                        trip.calls().stream().map(Call::stopId).collect(Collectors.joining(", "))))
        .containsExactlyElementsOf(
            Stream.of(trips).map(trip -> trip.replaceAll(" -?\\d+", "")).toList());
    for (int trip = 0; trip < trips.length; trip++) {
      assertThat(
              found.get(trip).calls().stream()
                  .mapToDouble(call -> (call.times().first() - Town.NOON) / 1000.0)
                  .toArray())
          .containsExactly(
              Stream.of(trips[trip].split(", ", -1))
                  .mapToDouble(call -> Double.parseDouble(call.split(" ", -1)[1]))
                  .toArray(),
              within(10.0));
    }
  }

  private long count(NoticeCode code) {
    return town.notices.count(code);
  }

  private static final String OUT = "A 0, B 50, C 100, D 150, E 200";

  @Test
  void aPlainTripAndTheOneBack() {
    drive("out", 0, 0, 0, 2000, 0);
    drive("back", 600, 2000, 0, 0, 0);
    expect(OUT, "E 600, D 650, C 700, B 750, A 800");
    assertThat(town.trips).extracting(trip -> trip.route().direction()).containsExactly("0", "1");
  }

  @Test
  void withoutAShapeTheStreetMayBend() {
    town.stop("F", 500, 500).stop("G", 1000, 1000).trip("bent", "0", "A F G");
    drive("bent", 0, 0, 0, 500, 0, 500, 500, 1000, 500, 1000, 1000);
    expect("A 0, F 100, G 200");
  }

  @Test
  void aLoopEndsWhereItBegan() {
    town.stop("F", 500, 500)
        .stop("G", 0, 500)
        .trip("loop", "0", "A B F G A", 0, 0, 500, 0, 500, 500, 0, 500, 0, 0);
    drive("loop", 0, 0, 0, 500, 0, 500, 500, 0, 500, 0, 0);
    expect("A 0, B 50, F 100, G 150, A 200");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStreetThatIsDrivenBothWays(boolean shaped) {
    town.stop("B'", 500, 10)
        .stop("A'", 0, 10)
        .trip(
            "spur",
            "0",
            "A B C B' A'",
            shaped ? new double[] {0, 0, 1000, 0, 1000, 10, 0, 10} : new double[0]);
    drive("spur", 0, 0, 5, 1000, 5, 0, 5);
    expect("A 0, B 50, C 100, B' 150, A' 200");
  }

  @Test
  void ofTwoStopsThatAreCloseTogetherTheSecondGetsNoTime() {
    town.stop("B2", 530, 0).trip("close", "0", "A B B2 C", 0, 0, 1000, 0);
    drive("close", 0, 0, 0, 1000, 0);
    expect("A 0, B 50, C 100");
    assertThat(count(NoticeCode.UNPLACED_STOPS)).isEqualTo(1);
  }

  @Test
  void aShapeThatMissesTheStopsIsNotUsed() {
    town.trip("wrong", "0", "A B C D E", 2000, 0, 0, 0);
    drive("wrong", 0, 0, 0, 2000, 0);
    expect(OUT);
    assertThat(count(NoticeCode.WRONG_SHAPE)).isEqualTo(1);
  }

  @Test
  void repeatedPositionsCountOnce() {
    drive("out", 0, 0, 0, 2000, 0);
    int once = town.positions.size();
    drive("out", 0, 0, 0, 2000, 0);
    expect(OUT);
    assertThat(count(NoticeCode.REPEATED_POSITION)).isEqualTo(once);
  }

  @Test
  void aStalePlaceIsNoWait() {
    drive("out", 0, 0, 0, 2000, 0);
    move(75, 115, 750, 0);
    expect(OUT);
    assertThat(count(NoticeCode.STALE_POSITION)).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"1900, 0", "100, 0", "900, 5000"})
  void aJumpAheadBackOrAsideIsLeftOut(double east, double north) {
    drive("out", 0, 0, 0, 2000, 0);
    move(95, 95, east, north);
    expect(OUT);
    assertThat(count(NoticeCode.POSITION_JUMP)).isEqualTo(1);
  }

  @Test
  void aLayoverIsNoTravel() {
    IntStream.range(3, 60)
        .forEach(
            i ->
                town.seen("1", "out", -10 * i, Town.at(i % 3, 0))
                    .seen("1", "out", 200 + 10 * i, Town.at(2000 + i % 3, 0)));
    drive("out", 0, 0, 0, 2000, 0);
    expect(OUT);
    assertThat(count(NoticeCode.OUTSIDE_TRIP)).isGreaterThan(110);
  }

  @Test
  void aWaitAtAStandPastTheFirstStopCostsThatStopItsTime() {
    town.seen("1", "out", -400, Town.at(0, 0)).seen("1", "out", -390, Town.at(1, 0));
    IntStream.range(3, 39).forEach(i -> town.seen("1", "out", -10 * i, Town.at(100 + i % 3, 0)));
    drive("out", 10, 100, 0, 2000, 0);
    expect("B 50, C 100, D 150, E 200");
    assertThat(count(NoticeCode.WAIT_NEAR_TERMINUS)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {130, 670})
  void aTripIdMaySwitchEarlyOrLate(double switched) {
    DoubleFunction<String> trip = second -> second < switched ? "out" : "back";
    drive(trip, 0, 0, 0, 2000, 0);
    drive(trip, 600, 2000, 0, 0, 0);
    expect(OUT, "E 600, D 650, C 700, B 750, A 800");
    assertThat(town.trips).extracting(Trip::id).containsExactly("out", "back");
    assertThat(count(NoticeCode.TRIP_ID_SWITCH)).isEqualTo(1);
  }

  @Test
  void aDetourPastAStopBreaksTheTrip() {
    drive("out", 0, 0, 0, 700, 0, 700, 400, 1300, 400, 1300, 0, 2000, 0);
    expect("A 0, B 50, D 230, E 280");
    assertThat(town.trips.get(0).calls())
        .extracting(call -> call.inferred().stretch())
        .containsExactly(0, 0, 1, 1);
    assertThat(count(NoticeCode.DETOUR)).isEqualTo(1);
    assertThat(count(NoticeCode.OFF_ROUTE)).isPositive();
  }

  @Test
  void aStopInASilenceGetsNoTime() {
    drive("out", 0, 0, 0, 2000, 0);
    town.positions.removeIf(position -> second(position) > 60 && second(position) < 140);
    expect("A 0, B 50, D 150, E 200");
    assertThat(town.trips.get(0).calls()).allMatch(call -> call.inferred().stretch() == 0);
    assertThat(count(NoticeCode.SILENCE)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "unknown"})
  void withoutATripOfTheFeedTheRouteGivesTheWay(String trip) {
    drive(trip, 0, 0, 0, 2000, 0);
    drive(trip, 600, 2000, 0, 0, 0);
    expect(OUT, "E 600, D 650, C 700, B 750, A 800");
    assertThat(town.trips).extracting(found -> found.route().direction()).containsExactly("0", "1");
    assertThat(count(NoticeCode.MATCHED_BY_ROUTE)).isEqualTo(2);
  }

  @Test
  void positionsThatMatchNothingSayWhy() {
    town.seen("", "", 0, Town.at(0, 0))
        .seen("9", "", 10, Town.at(100, 0))
        .seen("", "unknown", 20, Town.at(200, 0));
    expect();
    assertThat(count(NoticeCode.NO_TRIP_OR_ROUTE)).isEqualTo(1);
    assertThat(count(NoticeCode.NO_WAY)).isEqualTo(2);
  }

  @Test
  void aTripAfterMidnightIsOfTheDateThatTheTimetableHasItOn() {
    town.times.put(
        "out",
        new TripTimes(
            List.of(24 * 3600 - 100),
            List.of(new ScheduledTime(0, 0, true), new ScheduledTime(200, 200, true))));
    int start = 12 * 3600 + 300;
    drive("out", start, 0, 0, 2000, 0);
    assertThat(town.run().trips).extracting(Trip::serviceDate).containsExactly(Town.DATE);
    assertThat(count(NoticeCode.FAR_FROM_SCHEDULE)).isZero();
    drive("out", start + 5 * 3600, 0, 0, 2000, 0);
    assertThat(town.run().notices.count(NoticeCode.FAR_FROM_SCHEDULE)).isEqualTo(1);
  }

  @Test
  void fewerPositionsThanStopsAreWarnedOf() {
    drive("out", 0, 0, 0, 2000, 0);
    assertThat(town.run().notices.count(NoticeCode.SPARSE_POSITIONS)).isZero();
    town.positions.removeIf(position -> Math.floorMod((long) second(position) + 25, 120) != 0);
    assertThat(town.run().notices.count(NoticeCode.SPARSE_POSITIONS)).isEqualTo(1);
  }

  /** Any positions at all, in any order. Town checks that each is accounted for. */
  @Test
  void noiseGivesTheSameRisingTimesInAnyOrder() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      town.positions.clear();
      drive("out", 0, 0, 0, 2000, 0);
      drive("back", 260, 2000, 0, 0, 0);
      for (int i = random.nextInt(60); i > 0; i--) {
        town.seen(
            random.nextBoolean() ? "1" : "",
            List.of("out", "back", "", "x").get(random.nextInt(4)),
            5 * random.nextInt(100),
            Town.at(random.nextInt(2000), 40 * random.nextGaussian()));
      }
      List<Trip> trips = town.run().trips;
      trips.forEach(
          trip ->
              assertThat(trip.calls().stream().map(call -> call.times().first()).toList())
                  .isSorted());
      Collections.shuffle(town.positions, random);
      assertThat(town.run().trips).isEqualTo(trips);
    }
  }
}
