package io.linkcov.analysis.conditional;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitTest {
  /**
   * Against 400,000 trips that are driven, whose moments are off by under a tenth of these
   * tolerances.
   */
  @ParameterizedTest
  @CsvSource({"230, 1, true", "230, 0.4, true", "100, 1, true", "400, 1, true", "400, 0.4, false"})
  void aWaitHasTheMomentsOfBusesThatReallyWait(double until, double chance, boolean drawn) {
    double[] means = {100, 120, 90};
    double[][] covariance = {{400, 120, 60}, {120, 225, 90}, {60, 90, 100}};
    MultivariateNormalDistribution links =
        new MultivariateNormalDistribution(new Well19937c(1), means, covariance);
    Random random = new Random(2);
    SummaryStatistics whole = new SummaryStatistics();
    for (int trip = 0; trip < 400_000; trip++) {
      double[] times = links.sample();
      double arrival = times[0] + times[1];
      double share = !drawn ? chance : random.nextDouble() < chance ? 1 : 0;
      whole.addValue(arrival + share * Math.max(0, until - arrival) + times[2]);
    }
    Gaussian held = new Gaussian(means, covariance).withWait(0, 2, until, chance, drawn);
    assertThat(held.mean(0, 3)).isCloseTo(whole.getMean(), within(0.5));
    assertThat(Math.sqrt(held.variance(0, 3))).isCloseTo(whole.getStandardDeviation(), within(0.4));
  }
}
