package io.linkcov.model;

import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The prior: Σ ~ W⁻¹(Ψ₀, ν₀) and μ ~ N(μ₀, Σ/λ₀), with a diagonal Ψ₀. The sampler measures every
 * time from μ₀, so that its own mean is μ − μ₀.
 */
final class NormalInverseWishart implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] centres;
  private final double meanWeight;
  private final double[] variances;
  private final double degrees;

  NormalInverseWishart(double[] centres, double meanWeight, double[] variances, double degrees) {
    this.centres = centres;
    this.meanWeight = meanWeight;
    this.variances = variances;
    this.degrees = degrees;
  }

  int links() {
    return centres.length;
  }

  double[] centres() {
    return centres;
  }

  double meanWeight() {
    return meanWeight;
  }

  /** The Cholesky factor of a covariance to start from, more widely spread than any posterior. */
  double[][] start(RandomStream random) {
    int extra = 5;
    double[][] scale = Triangles.square(links());
    for (int i = 0; i < links(); i++) {
      scale[i][i] = Math.sqrt(extra * variances[i]);
    }
    return factor(scale, links() + 1 + extra, null, Relaxation.NONE, random);
  }

  /**
   * The Cholesky factor of Σ given μ and m completed trips, whose scatter about their means is S: Σ
   * ~ W⁻¹(Ψ₀ + S + λ₀μμᵀ, ν₀ + m + 1). The scatter is overwritten.
   */
  double[][] covarianceGiven(
      double[] mean,
      int trips,
      double[][] scatter,
      double[][] current,
      Relaxation relaxation,
      RandomStream random) {
    for (int i = 0; i < links(); i++) {
      Triangles.add(scatter[i], i + 1, meanWeight * mean[i], mean);
      scatter[i][i] += variances[i];
    }
    return factor(Triangles.cholesky(scatter), degrees + trips + 1, current, relaxation, random);
  }

  /** With Ψ = CCᵀ and VᵀV ~ W(I, ν) by Bartlett's decomposition, Σ's factor is CV⁻¹. */
  private static double[][] factor(
      double[][] scale,
      double degrees,
      double @Nullable [][] current,
      Relaxation relaxation,
      RandomStream random) {
    int size = scale.length;
    double[][] bartlett =
        current == null || relaxation.forgets()
            ? Triangles.square(size)
            : Triangles.solve(current, scale);
    for (int i = 0; i < size; i++) {
      relaxation.normals(bartlett[i], i, random);
      bartlett[i][i] = relaxation.chi(bartlett[i][i], degrees - size + 1 + i, random);
    }
    return Triangles.times(scale, Triangles.inverse(bartlett, size));
  }
}
