package io.linkcov.analysis;

import io.linkcov.analysis.pool.PairSums;
import io.linkcov.analysis.shrinkage.ClockPart;
import io.linkcov.analysis.shrinkage.ShrunkCorrelations;
import io.linkcov.analysis.shrinkage.ShrunkPair;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Interval;
import io.linkcov.numeric.Symmetric;
import java.util.List;
import org.apache.spark.ml.linalg.Matrix;

/**
 * Pulls each correlation toward what the route's other pairs make likely, after Dey and Stephens
 * (2018). Departures from a baseline get a prior that mixes centred normals, with weights learned
 * from all the pairs. Noise is pulled in, and a pair that stands well out stays.
 */
public final class Shrinkage {

  private final double[][] matrix;
  private final ShrunkPair[][] pairs;

  private Shrinkage(double[][] matrix, ShrunkPair[][] pairs) {
    this.matrix = matrix;
    this.pairs = pairs;
  }

  /**
   * Takes a posterior and the trips that it was fitted to. A pooled fit's correlations are pulled
   * toward what the route's other periods show too, as far as its own trips agree.
   */
  public static Shrinkage of(Posterior posterior, List<Observation> trips) {
    int links = posterior.links();
    // A posterior holds its prior, so the trips are asked again without it.
    ShrunkCorrelations shrunk =
        new ShrunkCorrelations(
            links, PairSums.of(links, trips).estimates(), posterior.pooledPrior().orElse(null));
    ShrunkPair[][] pairs = new ShrunkPair[links][links];
    for (int a = 0; a < links; a++) {
      pairs[a][a] = new ShrunkPair(1, new Interval(1, 1), 0);
      for (int b = a + 1; b < links; b++) {
        ShrunkPair pair = shrunk.pair(a, b, ClockPart.NONE);
        pairs[a][b] = posterior.measured(a + 1, b + 1) ? pair : pair.unmeasured();
        pairs[b][a] = pairs[a][b];
      }
    }
    return new Shrinkage(shrunk.matrix(), pairs);
  }

  /** The shrunk correlation of two links, counted from 1. */
  public double correlation(int a, int b) {
    return pairs[a - 1][b - 1].correlation();
  }

  /** All the shrunk correlations, moved as far as a positive definite matrix needs. */
  public Matrix correlation() {
    return Symmetric.matrix(matrix);
  }

  /**
   * The chance that the true correlation lies beyond 0.05 on the side of the shrunk one. It is 0
   * for a pair that no trip measures together.
   */
  public double chanceReal(int a, int b) {
    return pairs[a - 1][b - 1].chance();
  }
}
