package io.linkcov.analysis.shrinkage;

import io.linkcov.Internal;
import io.linkcov.model.Marginal;
import io.linkcov.model.Posterior;

/**
 * The test in the paper's section 5.1 of whether a correlation differs from zero in practice, by
 * how much of its posterior lies in the region of practical equivalence.
 *
 * @param share the share of the draws within ±0.05
 */
@Internal
public record Rope(double share, boolean nonzero, String strength) {
  public static final double HALF_WIDTH = 0.05;

  private static final double REJECT_BELOW = 0.05;
  private static final double MEDIUM = 0.25;
  private static final double STRONG = 0.5;

  /** A pair that no trip measures together is never nonzero. */
  public static Rope of(Posterior posterior, int a, int b) {
    double[] draws = posterior.correlationDraws(a, b);
    int inside = 0;
    for (double draw : draws) {
      inside += Math.abs(draw) < HALF_WIDTH ? 1 : 0;
    }
    return of(
        (double) inside / draws.length, posterior.correlation(a, b), posterior.measured(a, b));
  }

  private static Rope of(double share, Marginal correlation, boolean measured) {
    if (!measured || share >= REJECT_BELOW) {
      return new Rope(share, false, "none");
    }
    double size = Math.abs(correlation.mean());
    return new Rope(share, true, size < MEDIUM ? "weak" : size <= STRONG ? "medium" : "strong");
  }
}
