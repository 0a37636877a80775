package io.linkcov.analysis.spread;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Averages over seeded routes. */
class SpreadTest {
  /** Of 32 intervals of 95%, over five miss once in 200 times. The shares are promised to 0.1. */
  @ParameterizedTest
  @CsvSource({"0, 0, 3", "15, 0, 0", "0, 3, 0", "15, 3, 2"})
  void sharesLieNearTheTruth(double rush, double traffic, double pace) {
    SpreadExperiments.Errors errors =
        SpreadExperiments.errors(new SpreadExperiments.Made(rush, traffic, pace, false), 8);

    assertThat(errors.rmse()).isLessThan(0.08);
    assertThat(errors.held()).isGreaterThanOrEqualTo(27.0 / 32);
  }

  /** Of 200 fits that are each tested at 0.2%, over two pass once in 125 times. */
  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "3, true"})
  void theClockDoesNotMakeIndependentLinksWider(int days, boolean heavyTails) {
    assertThat(SpreadExperiments.calledWider(days, heavyTails, 50)).isLessThanOrEqualTo(2.0 / 50);
  }

  @Test
  void twoDaysGiveAWideningButNoShares() {
    assertThat(
            SpreadExperiments.fits(new SpreadExperiments.Made(15, 0, 5, false), 2, 10, 1).values())
        .hasSize(4)
        .allSatisfy(
            fit -> {
              assertThat(fit.model().shares()).isEmpty();
              assertThat(fit.model().widening().orElseThrow().ratio()).isGreaterThan(1);
            });
  }
}
