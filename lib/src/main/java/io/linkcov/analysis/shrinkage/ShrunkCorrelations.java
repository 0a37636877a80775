package io.linkcov.analysis.shrinkage;

import io.linkcov.model.PooledPrior;
import io.linkcov.numeric.Symmetric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A period's correlations, from its own pairs and those of the other periods. Links count from 0.
 */
public final class ShrunkCorrelations {
  /** Links can be all but collinear, so the matrix is moved only as far as being valid needs. */
  private static final double LEAST_EIGENVALUE = 1e-3;

  private final AdaptiveShrinkage shrinkage;

  /** Takes the pooled prior, or null for a period that stands alone. */
  public ShrunkCorrelations(int links, List<PairEstimate> pairs, @Nullable PooledPrior prior) {
    shrinkage =
        new AdaptiveShrinkage(
            links,
            pairs,
            Baseline.of(links, pairs),
            prior == null ? null : new FisherMoments(prior.z(), prior.zVariance()));
  }

  /** For a before b. */
  public ShrunkPair pair(int a, int b, ClockPart clock) {
    NormalMixture posterior = shrinkage.posterior(a, b);
    return ShrunkPair.of(clock.equals(ClockPart.NONE) ? posterior : posterior.with(clock));
  }

  /** The nearest positive definite matrix to those beyond the clock. */
  public double[][] matrix() {
    return Symmetric.withEigenvaluesOver(shrinkage.moments().correlation(), LEAST_EIGENVALUE);
  }
}
