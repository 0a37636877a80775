package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One chain's μ and Σ at one sweep: what goes out to the blocks of trips. */
@Internal
public final class Parameters implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] mean;
  final double[][] covariance;
  final long seed;

  /** The last sweep's unknowns of each block, which this one relaxes away from, or none. */
  final List<double[]> previous;

  final Relaxation relaxation;

  // Each is worked out once, for all the blocks and cohorts that need it.
  private transient @Nullable Map<Layout, double[][]> precisions;

  Parameters(
      double[] mean,
      double[][] covariance,
      long seed,
      List<double[]> previous,
      Relaxation relaxation) {
    this.previous = previous;
    this.relaxation = relaxation;
    this.mean = mean;
    this.covariance = covariance;
    this.seed = seed;
  }

  /** (GΣGᵀ)⁻¹. */
  synchronized double[][] precision(Layout layout) {
    if (precisions == null) {
      precisions = new HashMap<>();
    }
    return precisions.computeIfAbsent(
        layout,
        rows -> Triangles.precision(Triangles.cholesky(rows.sandwich(covariance)), rows.size()));
  }
}
