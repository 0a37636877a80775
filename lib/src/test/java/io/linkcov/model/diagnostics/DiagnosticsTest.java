package io.linkcov.model.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  private static final int LENGTH = 20_000;

  /** Four stationary AR(1) chains of unit variance, each passed through its own function. */
  private static Summary of(double phi, BiFunction<Integer, Double, Double> change) {
    Random random = new Random(11);
    float[] values = new float[4 * LENGTH];
    double x = random.nextGaussian();
    for (int i = 0; i < values.length; i++) {
      x = phi * x + Math.sqrt(1 - phi * phi) * random.nextGaussian();
      values[i] = change.apply(i, x).floatValue();
    }
    return new Diagnostics(4, LENGTH).summarise(values);
  }

  /** An AR(1) chain has N(1 − φ)/(1 + φ) effective draws. The estimate's error is under 4% here. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.5, 0.9})
  void effectiveSizeOfAnAutoregression(double phi) {
    Summary summary = of(phi, (i, x) -> x);
    assertThat(summary.ess()).isCloseTo(4 * LENGTH * (1 - phi) / (1 + phi), withinPercentage(12));
    assertThat(summary.rhat()).isCloseTo(1, within(0.003));
    assertThat(summary.lo()).isCloseTo(-1.96, within(0.1));
    assertThat(summary.hi()).isCloseTo(1.96, within(0.1));
  }

  /** Two of eight halves shifted by d have a variance of 3d²/14 between them. */
  @Test
  void rhatOfAShiftedChain() {
    assertThat(of(0, (i, x) -> i < LENGTH ? x + 0.5 : x).rhat())
        .isCloseTo(Math.sqrt(1 + 0.25 * 3 / 14), within(0.003));
  }

  @Test
  void rhatSeesDriftWithinChainsAndUnequalSpread() {
    assertThat(of(0, (i, x) -> x + 2.0 * (i % LENGTH) / LENGTH).rhat()).isGreaterThan(1.1);
    assertThat(of(0, (i, x) -> i < LENGTH ? 3 * x : x).rhat()).isGreaterThan(1.1);
  }

  @Test
  void ranksMakeItBlindToHeavyTails() {
    assertThat(of(0.5, (i, x) -> Math.exp(5 * x)).ess())
        .isCloseTo(of(0.5, (i, x) -> x).ess(), within(1.0));
  }
}
