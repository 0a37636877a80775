package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.util.List;

/**
 * Each pair's correlation with the noise of a small sample taken out, and its chance of being real.
 * Links count from 0.
 *
 * @param correlation positive definite
 * @param chance of lying beyond ±0.05. It rests on the pairs' own trips, and on no other period's.
 */
public record ShrunkCorrelations(double[][] correlation, double[][] chance)
    implements Serializable {
  /** Links can be all but collinear, so the matrix is moved only as far as being valid needs. */
  private static final double LEAST_EIGENVALUE = 1e-3;

  /** Toward the pairs' own common factor and decay. */
  public static ShrunkCorrelations alone(int links, List<PairEstimate> pairs) {
    AdaptiveShrinkage own = AdaptiveShrinkage.from(Baseline.of(links, pairs), pairs);
    return of(own, own);
  }

  /**
   * Toward what other periods show.
   *
   * @param doubt the factor on the pairs' variances when they are weighed against the others
   */
  public static ShrunkCorrelations toward(
      int links, List<PairEstimate> pairs, FisherMoments others, double doubt) {
    return of(
        AdaptiveShrinkage.from(others, pairs.stream().map(pair -> pair.doubted(doubt)).toList()),
        AdaptiveShrinkage.from(Baseline.of(links, pairs), pairs));
  }

  private static ShrunkCorrelations of(AdaptiveShrinkage best, AdaptiveShrinkage own) {
    double[][] correlation = best.posterior().correlation();
    return new ShrunkCorrelations(
        Symmetric.withEigenvaluesOver(correlation, LEAST_EIGENVALUE), own.chances(correlation));
  }
}
