package io.linkcov.analysis.period;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoverageTest {
  /** 240 intervals give a share of 0.95 to within 0.014, and those of one route err together. */
  @ParameterizedTest
  @EnumSource(CoverageExperiments.Made.class)
  void intervalsHoldTheTruthAndIndependentLinksAreNotCalledReal(CoverageExperiments.Made made) {
    CoverageExperiments.Held held = CoverageExperiments.of(made, 20);
    assertThat(List.of(held.means(), held.sds(), held.correlations()))
        .allSatisfy(share -> assertThat(share).isBetween(0.9, 0.995));
    assertThat(held.shrunk()).isGreaterThan(0.9);
    assertThat(held.falsePairs()).isLessThan(0.002);
  }
}
