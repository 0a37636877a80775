package io.linkcov.analysis.shrinkage;

import io.linkcov.Internal;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Interval;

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

  /** The region of practical equivalence. */
  public static final Interval REGION = new Interval(-HALF_WIDTH, HALF_WIDTH);

  /** For two links that count from 0. */
  public static Rope of(Posterior posterior, int a, int b) {
    return of(
        posterior.shareInside(a + 1, b + 1, REGION),
        posterior.correlation(a + 1, b + 1).mean(),
        posterior.measured(a + 1, b + 1));
  }

  /** A pair that no trip measures together is never nonzero. */
  public static Rope of(double share, double correlation, boolean measured) {
    if (!measured || share >= REJECT_BELOW) {
      return new Rope(share, false, "none");
    }
    double size = Math.abs(correlation);
    return new Rope(share, true, size < MEDIUM ? "weak" : size <= STRONG ? "medium" : "strong");
  }
}
