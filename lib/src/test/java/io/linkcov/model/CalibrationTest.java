package io.linkcov.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CalibrationTest {
  /** A sound sampler fails for 1% of seeds. */
  private static final double LEVEL = 0.01 / Calibration.QUANTITIES;

  @Test
  void ranksOfTheTruthAreUniform() {
    assertThat(Calibration.smallestPValue(600, 0)).isGreaterThan(LEVEL);
  }

  @Test
  void andTheTestWouldNoticeAWrongPrior() {
    assertThat(Calibration.smallestPValue(300, 4)).isLessThan(LEVEL);
  }
}
