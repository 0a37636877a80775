package io.linkcov.timetable.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FleetTest {
  private static BlockTrip work(String way, int startMinute, int minutes, int neededMinutes) {
    boolean out = way.equals("out");
    return new BlockTrip(
        "1",
        way,
        way + startMinute,
        out ? "A" : "B",
        out ? "B" : "A",
        60 * startMinute,
        60 * (startMinute + minutes),
        60 * neededMinutes,
        Set.of(DayOfWeek.MONDAY));
  }

  /** Every 10 minutes each way, for six hours. */
  private static Fleet shuttle(int minutes, int neededMinutes) {
    return Fleet.of(
        IntStream.range(0, 36)
            .boxed()
            .flatMap(
                i ->
                    Stream.of(
                        work("out", 10 * i, minutes, neededMinutes),
                        work("back", 10 * i, minutes, neededMinutes)))
            .toList());
  }

  @Test
  void aRouteNeedsItsCycleOverItsHeadway() {
    assertThat(shuttle(25, 5).peakBuses()).isEqualTo(2 * 30 / 10);
    assertThat(shuttle(25, 6).peakBuses()).isEqualTo(2 * 40 / 10);
  }

  @Test
  void shorterTimesOnPaperOnlyTurnRunningIntoLayover() {
    assertThat(shuttle(25, 5)).isEqualTo(new Fleet(6, 72 * 25 / 60.0, 66 * 5 / 60.0));
    assertThat(shuttle(20, 10)).isEqualTo(new Fleet(6, 72 * 20 / 60.0, 66 * 10 / 60.0));
  }

  @Test
  void aBusMustDriveBackBeforeItGoesTheSameWayAgain() {
    assertThat(
            Fleet.of(
                    List.of(
                        work("out", 0, 30, 0), work("out", 40, 30, 0), work("back", 200, 30, 0)))
                .peakBuses())
        .isEqualTo(2);
  }

  @Test
  void aTurnLacksWhatItsTripNeedsBeyondItsLayover() {
    List<BlockTrip> trips =
        List.of(
            work("back", 34, 30, 2),
            work("out", 0, 30, 7),
            work("out", 70, 30, 0),
            work("out", 5, 30, 0));

    assertThat(Turn.of("weekday", trips, trip -> trip.start() == 300 ? "" : "X"))
        .extracting(Turn::layover, Turn::shortBy)
        .containsExactly(tuple(240, 180.0), tuple(360, -240.0));
  }
}
