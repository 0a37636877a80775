package io.linkcov.model.sweep;

import io.linkcov.Internal;
import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One chain's μ and Σ at one sweep, which equation 13 conditions on: what goes out to the blocks of
 * trips.
 */
@Internal
public final class Parameters implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] mean;
  final Covariance covariance;
  final long seed;

  /** The last sweep's unknowns of each block, which this one relaxes away from, or none. */
  final List<double[]> previous;

  final Relaxation relaxation;

  /** How far a {@link CollapsedMeanStep} has moved μ since those were drawn, if one has. */
  final double @Nullable [] meanShift;

  Parameters(
      double[] mean,
      Covariance covariance,
      long seed,
      List<double[]> previous,
      Relaxation relaxation) {
    this(mean, covariance, seed, previous, relaxation, null);
  }

  private Parameters(
      double[] mean,
      Covariance covariance,
      long seed,
      List<double[]> previous,
      Relaxation relaxation,
      double @Nullable [] meanShift) {
    this.meanShift = meanShift;
    this.mean = mean;
    this.covariance = covariance;
    this.seed = seed;
    this.previous = previous;
    this.relaxation = relaxation;
  }

  Parameters afterCollapsedStepTo(double[] other) {
    double[] moved = other.clone();
    Loops.add(moved, moved.length, -1, mean);
    return new Parameters(other, covariance, seed, previous, relaxation, moved);
  }

  /** μ less the prior's centres, which the caller must not change. */
  public double[] mean() {
    return mean;
  }

  /** Σ, which the caller must not change. */
  public double[][] covariance() {
    return covariance.matrix();
  }
}
