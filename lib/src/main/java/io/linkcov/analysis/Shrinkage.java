package io.linkcov.analysis;

import io.linkcov.analysis.pool.PairSums;
import io.linkcov.analysis.shrinkage.FisherMoments;
import io.linkcov.analysis.shrinkage.PairEstimate;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Symmetric;
import java.util.List;
import org.apache.spark.ml.linalg.Matrix;

/**
 * Pulls each correlation toward what the route's other pairs make likely, after Dey and Stephens
 * (2018). Departures from a baseline get a prior that mixes centred normals, with weights learned
 * from all the pairs. Noise is pulled in, and a pair that stands well out stays.
 */
public final class Shrinkage {

  private final double[][] correlation;
  private final double[][] chance;

  private Shrinkage(double[][] correlation, double[][] chance) {
    this.correlation = correlation;
    this.chance = chance;
  }

  /**
   * Takes a posterior and the trips that it was fitted to. A pooled fit's correlations are pulled
   * toward what the route's other periods show. Its chances rest on its own trips alone.
   */
  public static Shrinkage of(Posterior posterior, List<Observation> trips) {
    int links = posterior.links();
    // A pooled posterior holds its prior, so the trips are asked again without it.
    ShrunkCorrelations shrunk =
        posterior
            .pooledPrior()
            .map(
                prior ->
                    ShrunkCorrelations.toward(
                        links,
                        PairSums.of(links, trips).estimates(),
                        new FisherMoments(prior.z(), prior.zVariance()),
                        1))
            .orElseGet(() -> ShrunkCorrelations.alone(links, PairEstimate.of(posterior, trips)));
    double[][] chance = shrunk.chance();
    for (int a = 1; a <= posterior.links(); a++) {
      for (int b = a + 1; b <= posterior.links(); b++) {
        chance[a - 1][b - 1] *= posterior.measured(a, b) ? 1 : 0;
      }
    }
    return new Shrinkage(shrunk.correlation(), chance);
  }

  /** The shrunk correlation of two links, counted from 1. */
  public double correlation(int a, int b) {
    return correlation[a - 1][b - 1];
  }

  /** All the shrunk correlations. The matrix is positive definite. */
  public Matrix correlation() {
    return Symmetric.matrix(correlation);
  }

  /**
   * The chance that the true correlation lies beyond 0.05 on the side of the shrunk one. It is 0
   * for a pair that no trip measures together.
   */
  public double chanceReal(int a, int b) {
    return chance[Math.min(a, b) - 1][Math.max(a, b) - 1];
  }
}
