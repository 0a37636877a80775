package io.linkcov.gps.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.linkcov.experiments.simulation.Motion;
import io.linkcov.gps.position.Town;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Against the true times of the same simulated trips. The bounds are those that the manual
 * promises.
 */
class StopTimeEstimatorTest {
  private static final int TRIPS = 1500;

  @ParameterizedTest
  @CsvSource({"30, MIXED", "60, MIXED", "30, EVEN", "60, EVEN", "30, SIGNAL", "60, SIGNAL"})
  void independentLinksStayIndependent(int gap, String driving) {
    List<Motion> motions =
        driving.equals("MIXED") ? PositionExperiments.MIXED : List.of(Motion.valueOf(driving));
    PositionExperiments.Found found = PositionExperiments.of(gap, motions, 0, TRIPS, 7);
    assertThat(found.neighbours()).isCloseTo(0, within(0.07));
    assertThat(found.mean()).isCloseTo(1, within(0.005));
    assertThat(found.sd()).isCloseTo(1, within(0.1));
  }

  @Test
  void timesWithoutTheirShiftsInventCorrelation() {
    assertThat(PositionExperiments.of(60, List.of(Motion.EVEN), 0, TRIPS, 7).unshifted())
        .isGreaterThan(0.17);
  }

  @ParameterizedTest
  @CsvSource({"10, 0.85", "30, 0.75", "60, 0.6"})
  void trueCorrelationsAreKept(int gap, double least) {
    PositionExperiments.Found found =
        PositionExperiments.of(gap, PositionExperiments.MIXED, 0.4, TRIPS, 8);
    assertThat(found.neighbours() / found.trueNeighbours()).isBetween(least, 1.1);
    assertThat(found.far() / found.trueFar()).isBetween(least, 1.1);
  }

  /** Taken for reports by the clock, they would make the first link a quarter too short. */
  @ParameterizedTest
  @ValueSource(ints = {30, 60})
  void busesMayReportAsTheyLeaveAndArrive(int gap) {
    Town town = new Town().stop("A", 0, 0).stop("B", 500, 0).stop("C", 1000, 0).stop("D", 1500, 0);
    Random random = new Random(1);
    double[] truth = new double[400];
    for (int trip = 0; trip < truth.length; trip++) {
      truth[trip] = 150 + 120 * random.nextDouble();
      town.trip("t" + trip, "0", "A B C D")
          .seen("1", "t" + trip, 600 * trip + truth[trip], Town.at(1500, 0));
      for (int second = 0; second < truth[trip]; second += gap) {
        town.seen("1", "t" + trip, 600 * trip + second, Town.at(1500 * second / truth[trip], 0));
      }
    }
    assertThat(
            town.run().trips.stream()
                .mapToDouble(trip -> (trip.end() - trip.start()) / 1000.0)
                .average()
                .orElseThrow())
        .isCloseTo(StatUtils.mean(truth), withinPercentage(1));
  }

  /**
   * Many feeds drop a bus as it arrives, so only those that report at that moment are seen there.
   */
  @ParameterizedTest
  @CsvSource({"30, 15, EVEN", "60, 30, SIGNAL", "60, 15, JAM"})
  void theLastLinkHoldsWherePositionsEndOnArrival(int gap, int tail, Motion motion) {
    assertThat(PositionExperiments.of(gap, tail, List.of(motion), 0, TRIPS, 7).lastMean())
        .isCloseTo(1, within(0.04));
  }

  @Test
  void theFirstLinkHoldsWherePositionsBeginOnDeparture() {
    Town town = new Town().stop("A", 0, 0).stop("B", 500, 0).stop("C", 1000, 0).stop("D", 1500, 0);
    Random random = new Random(1);
    for (int trip = 0; trip < 600; trip++) {
      town.trip("t" + trip, "0", "A B C D");
      for (double second = 60 * random.nextDouble() - 15; second < 360; second += 60) {
        town.seen(
            "1",
            "t" + trip,
            900 * trip + second,
            Town.at(Math.min(1500, Math.max(0, 5 * second)), 0));
      }
    }
    assertThat(
            town.run().trips.stream()
                .filter(trip -> trip.calls().get(0).stopId().equals("A"))
                .mapToDouble(trip -> (trip.calls().get(1).times().first() - trip.start()) / 1000.0)
                .average()
                .orElseThrow())
        .isCloseTo(100, within(4.0));
  }
}
