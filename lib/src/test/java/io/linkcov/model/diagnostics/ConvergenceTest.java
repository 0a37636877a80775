package io.linkcov.model.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  /** Four chains of independent draws for two links, whose last chain has its sds scaled. */
  private static boolean converges(double scaleOfLastChain) {
    RandomStream random = RandomStream.of(1);
    Draws draws = new Draws(2, 4, 2000);
    for (int sweep = 0; sweep < 2000; sweep++) {
      List<Draws.Draw> chains = new ArrayList<>();
      for (int chain = 0; chain < 4; chain++) {
        double variance = (chain == 3 ? scaleOfLastChain : 1) * random.chiSquared(50);
        double covariance = variance * Math.tanh(random.normal() / 7);
        chains.add(
            new Draws.Draw(
                new double[] {random.normal(), random.normal()},
                new double[][] {{variance}, {covariance, variance}}));
      }
      draws.offer(chains);
    }
    return new Convergence(draws, (a, b) -> true, 1.01, 400).check();
  }

  @Test
  void chainsThatAgreeOnAllButTheSdsHaveNotConverged() {
    assertThat(converges(1)).isTrue();
    assertThat(converges(1.5)).isFalse();
  }
}
