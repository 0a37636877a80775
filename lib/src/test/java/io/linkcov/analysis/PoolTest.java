package io.linkcov.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.analysis.pool.PairSums;
import io.linkcov.analysis.pool.PooledPriors;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.numeric.RandomStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Averages over seeded routes. */
class PoolTest {
  /** Three standard errors of a share of 0.95, from 100 routes whose 15 links are worth about 5. */
  private static final double ERROR = 3 * Math.sqrt(0.95 * 0.05 / 500);

  /** A fit of a few trips may be more cautious than it promises, but not less. */
  @ParameterizedTest
  @CsvSource({"10, NOT_POOLED", "3, ALIKE", "10, NONE", "25, ALIKE", "25, DIFFERENT"})
  void intervalsOfMeansAndSdsHoldTheTruth(int trips, PoolingExperiments.Others others) {
    PoolingExperiments.Calibrated held = PoolingExperiments.coverage(trips, others, false, 100);

    assertThat(List.of(held.means(), held.sds(), held.journeys()))
        .allSatisfy(share -> assertThat(share).isGreaterThan(0.95 - ERROR));
    if (trips >= 25) {
      assertThat(List.of(held.means(), held.sds(), held.journeys(), held.correlations()))
          .allSatisfy(share -> assertThat(share).isCloseTo(0.95, within(ERROR)));
    }
  }

  @Test
  void aThinPeriodWithManySkippedStopsConvergesAndKeepsItsFarPair() {
    PoolingExperiments.Thin thin = PoolingExperiments.thinPeriod(true, 1);

    assertThat(thin.converged()).isEqualTo(1);
    assertThat(thin.rmse()).isLessThan(0.04);
    assertThat(thin.kept()).isGreaterThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 25, 120})
  void whatOtherPeriodsShowIsNoEvidenceForThisOne(int trips) {
    assertThat(PoolingExperiments.falseAlarms(trips, 0.05, false, 15)).isLessThan(0.002);
  }

  /** A prior of full weight would be worth 13 trips, and would pull 0.9 down to 0.7. */
  @Test
  void aPeriodThatIsUnlikeTheOthersGetsALightPrior() {
    RandomStream random = RandomStream.of(1);
    List<Observation> own =
        Logs.trips(50, Logs.normal(18, (a, b) -> (a + b) % 2 == 0 ? 0.9 : -0.9, random), 0, random);
    List<Observation> others = Logs.trips(300, Logs.normal(18, (a, b) -> 0.0, random), 0, random);

    assertThat(
            Pool.of(18, Map.of("own", own, "others", others))
                .fit("own", LinkModel.of(18).withLength(1, 20, 200))
                .correlation(2, 12)
                .mean())
        .isCloseTo(0.9, within(0.08));
  }

  @Test
  void aFarPairOfOnePeriodSurvives() {
    assertThat(PoolingExperiments.loneFarPair(150, 10)).isGreaterThan(0.7);
  }

  /** Were the period's own trips in its prior, that pair's centre would follow them. */
  @Test
  void noTripIsInItsOwnPrior() {
    RandomStream random = RandomStream.of(1);
    List<Observation> own =
        Logs.trips(500, Logs.normal(12, (a, b) -> a == 2 && b == 9 ? 0.8 : 0, random), 0, random);
    List<Observation> others = Logs.trips(500, Logs.normal(12, (a, b) -> 0.0, random), 0, random);

    PooledPriors periods = new PooledPriors(12, List.of(own, others));

    assertThat(periods.prior(0).correlation()[1][8]).isCloseTo(0, within(0.05));
    assertThat(periods.prior(1).correlation()[1][8]).isCloseTo(0.8, within(0.06));
  }

  @Test
  void refusesAnUnknownPeriod() {
    Pool pool = Pool.of(2, Map.of("day", List.of(Observation.complete(50, 60))));

    assertThatThrownBy(() -> pool.fit("night", LinkModel.of(2)))
        .hasMessageContaining("[day], not night");
  }

  /** Of 1,900 standard scores, the mean square has a standard error near 0.06. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.35, 0, 0.35})
  void aPairsVarianceAllowsForHowTheNeighboursInItsSumsMove(double neighbours) {
    RandomStream random = RandomStream.of(2);
    Supplier<double[]> times = Logs.normal(40, (a, b) -> Math.pow(neighbours, b - a), random);

    double meanSquare =
        Stream.generate(() -> PairSums.of(40, Logs.trips(400, times, 0.45, random)).estimates())
            .limit(3)
            .flatMap(List::stream)
            .filter(pair -> pair.lag() > 4)
            .mapToDouble(pair -> pair.z() * pair.z() / pair.variance())
            .average()
            .orElseThrow();

    assertThat(meanSquare).isBetween(0.7, 1.2);
  }
}
