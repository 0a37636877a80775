package io.linkcov.sweep;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;

/**
 * The prior: Σ ~ W⁻¹(Ψ₀, ν₀) and μ ~ N(μ₀, Σ/λ₀), with a diagonal Ψ₀. The sampler measures every
 * time from μ₀, so that its own mean is μ − μ₀.
 *
 * <p>Given μ and m trips whose scatter about their means is S, Σ ~ W⁻¹(Ψ₀ + λ₀μμᵀ + S, ν₀ + m + 1).
 * The rows of its {@link Covariance T} are then independent.
 */
public record NormalInverseWishart(
    double[] centres, double meanWeight, double[] variances, double degrees)
    implements Serializable {

  /** A start as uncertain as this many trips would leave it is wider than any fit's posterior. */
  private static final int START_TRIPS = 5;

  public int links() {
    return centres.length;
  }

  /** A Σ to start a chain from. */
  Covariance start(LinkOrder order, RandomStream random) {
    double[][] scale = Triangles.lower(links());
    for (int i = 0; i < links(); i++) {
      scale[i][i] = START_TRIPS * variances[order.links()[i]];
    }
    double[][] rows = Triangles.lower(links());
    drawRows(rows, 0, Triangles.cholesky(scale), START_TRIPS + 2, Relaxation.NONE, random);
    return new Covariance(order, rows);
  }

  /** The lower triangle of Ψ₀ + λ₀μμᵀ, in the given order. */
  double[][] scale(LinkOrder order, double[] mean) {
    double[] arranged = order.arrange(mean);
    double[][] scale = Triangles.lower(links());
    for (int i = 0; i < links(); i++) {
      Loops.add(scale[i], i + 1, meanWeight * arranged[i], arranged);
      scale[i][i] += variances[order.links()[i]];
    }
    return scale;
  }

  /**
   * Replaces T's rows from one place on, given the factor C of a scale that holds so many trips.
   */
  void redraw(
      double[][] rows,
      int from,
      double[][] factor,
      int trips,
      Relaxation relaxation,
      RandomStream random) {
    drawRows(rows, from, factor, degrees + trips + 2 - links(), relaxation, random);
  }

  /**
   * With Ψ = CCᵀ, T = VC⁻¹, where V is Bartlett's triangle: χ on its diagonal and normals below.
   * Relaxed, that is αT + WC⁻¹, where W holds the fresh noise.
   */
  private static void drawRows(
      double[][] rows,
      int from,
      double[][] factor,
      double firstDegrees,
      Relaxation relaxation,
      RandomStream random) {
    double[][] fresh = new double[factor.length][];
    for (int i = from; i < factor.length; i++) {
      fresh[i] = Triangles.row(i);
      relaxation.noise(fresh[i], i, random);
      fresh[i][i] = relaxation.chiNoise(rows[i][i] * factor[i][i], firstDegrees + i, random);
    }
    Triangles.divide(fresh, from, factor, factor.length);
    for (int i = from; i < factor.length; i++) {
      Loops.add(fresh[i], i + 1, relaxation.alpha(), rows[i]);
      rows[i] = fresh[i];
    }
  }
}
