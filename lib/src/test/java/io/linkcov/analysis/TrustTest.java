package io.linkcov.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.linkcov.experiments.simulation.CaseOne;
import io.linkcov.experiments.simulation.Divergence;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.RandomStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Matrices;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Averages over seeded routes. Each bound is several standard errors from the long simulations'
 * figure.
 */
class TrustTest {
  @Test
  void shrinkageHalvesTheErrorAndKeepsFarPairs() {
    Experiments.Shrunk result = Experiments.shrinkage(Scenes::weakLocalWithFarPairs, 12);
    assertThat(result.shrunk()).isLessThan(result.raw() / 2);
    assertThat(Arrays.stream(result.kept()).min().orElseThrow()).isGreaterThan(0.75);
  }

  @Test
  void shrinkageDoesNoHarmOnCaseOne() {
    Experiments.Shrunk result = Experiments.shrinkage(CaseOne::correlation, 12);
    assertThat(result.shrunk()).isLessThanOrEqualTo(result.raw());
  }

  @ParameterizedTest
  @CsvSource({"25, false", "25, true", "120, false", "120, true"})
  void independentLinksAreNotCalledReal(int trips, boolean heavyTails) {
    Experiments.FalseAlarms alarms = Experiments.falseAlarms(trips, heavyTails, 20);
    assertThat(alarms.all()).isLessThan(0.005);
    assertThat(alarms.adjacent()).isLessThan(0.005);
  }

  @Test
  void aSlowerDonorNeitherMovesTheMeansNorMakesCorrelation() {
    List<Observation> trips =
        Scenes.laidOutAsCaseOne(Logs.normal(18, (a, b) -> 0.0, RandomStream.of(1)), 1.2);
    Posterior own = LinkModel.of(18).fit(trips);
    Posterior shared = LinkModel.of(18).withSharedMean().fit(trips);
    // 160 own trips give a mean to 0.8 s and an sd to 0.6 s, and a link in a sum has 80.
    assertThat(Arrays.stream(own.mean().toArray()).boxed())
        .allSatisfy(mean -> assertThat(mean).isCloseTo(100, within(3.5)));
    assertThat(Math.sqrt(own.covariance().apply(7, 7))).isCloseTo(10, within(1.5));
    assertThat(
            Scenes.pairs(18)
                .mapToDouble(p -> own.correlation(p[0], p[1]).mean())
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.02));
    assertThat(shared.mean(8).mean()).isGreaterThan(107);
    assertThat(shared.correlation(7, 10).mean()).isGreaterThan(0.3);
  }

  @Test
  void donorsNarrowTheIntervals() {
    List<Observation> trips =
        Scenes.laidOutAsCaseOne(Logs.normal(18, (a, b) -> 0.3, RandomStream.of(1)), 1.2);
    Posterior alone =
        LinkModel.of(18).fit(trips.stream().filter(trip -> !trip.borrowed()).toList());
    // Twice the trips measure this pair.
    assertThat(LinkModel.of(18).fit(trips).correlation(8, 11).sd() / alone.correlation(8, 11).sd())
        .isCloseTo(Math.sqrt(0.5), within(0.1));
  }

  @Test
  void caseOneHasThePapersCorrelationsAndBorrowingLowersItsDivergence() {
    assertThat(CaseOne.correlation(3, 12)).isCloseTo(0.165, within(0.001));
    assertThat(CaseOne.correlation(2, 11)).isCloseTo(0.011, within(0.001));
    CaseOne trips = CaseOne.draw(1);
    assertThat(
            Stream.of(trips.full(), trips.fullAndMissing(), trips.all()).map(TrustTest::divergence))
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  private static double divergence(List<Observation> trips) {
    Posterior posterior = LinkModel.of(18).withSharedMean().fit(trips);
    return Divergence.of(
        CaseOne.mean(), CaseOne.covariance(), posterior.mean(), posterior.covariance());
  }

  @Test
  void divergenceOfTwoNormalsInOneDimension() {
    double found =
        Divergence.of(
            Vectors.dense(new double[] {0}),
            Matrices.dense(1, 1, new double[] {1}),
            Vectors.dense(new double[] {1}),
            Matrices.dense(1, 1, new double[] {4}));
    assertThat(found).isCloseTo(Math.log(2) + 2.0 / 8 - 0.5, within(1e-12));
  }
}
