package io.linkcov.model.sweep;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;

/**
 * The prior of equations 5 and 6, and the draw of Σ in equations 10 and 11.
 *
 * <p>The prior is Σ ~ W⁻¹(Ψ₀, ν₀), whose density is equation 9, and μ ~ N(μ₀, Σ/λ₀). The sampler
 * measures every time from μ₀, so that its own μ is the paper's μ − μ₀. Given μ and m complete
 * trips whose scatter about their means is S, Σ ~ W⁻¹(Ψ₀ + λ₀μμᵀ + S, ν₀ + m + 1). With λ₀ = 0 the
 * prior of μ does not involve Σ, and the + 1 falls away. The rows of the draw's {@link Covariance
 * T} are independent (Bartlett 1933), so each step of the {@link MonotonePattern} can draw its own.
 *
 * @param centres μ₀
 * @param meanWeight λ₀
 * @param meanPrecisions with λ₀ = 0, each link's mean has a normal prior of this precision, or a
 *     flat one at 0
 * @param variances each link's variance, as the chains start from it
 * @param scale Ψ₀
 * @param degrees ν₀
 */
public record NormalInverseWishart(
    double[] centres,
    double meanWeight,
    double[] meanPrecisions,
    double[] variances,
    double[][] scale,
    double degrees)
    implements Serializable {

  /** A start as uncertain as this many trips would leave it is wider than any fit's posterior. */
  private static final int START_TRIPS = 5;

  public int links() {
    return centres.length;
  }

  /** How many trips the prior of Σ is worth: ν₀ − n − 1, the divisor in its mean. */
  public double trips() {
    return degrees - links() - 1;
  }

  /** A Σ to start a chain from. */
  Covariance start(LinkOrder order, RandomStream random) {
    double[][] diagonal = Triangles.lower(links());
    for (int i = 0; i < links(); i++) {
      diagonal[i][i] = START_TRIPS * variances[order.links()[i]];
    }
    double[][] rows = Triangles.lower(links());
    drawRows(rows, 0, Triangles.cholesky(diagonal), START_TRIPS + 2, Relaxation.NONE, random);
    return new Covariance(order, rows);
  }

  /** The lower triangle of Ψ₀ + λ₀μμᵀ, in the given order. */
  double[][] scaleGiven(LinkOrder order, double[] mean) {
    double[] arranged = order.arrange(mean);
    int[] links = order.links();
    double[][] given = Triangles.lower(links());
    for (int i = 0; i < links.length; i++) {
      double[] row = scale[links[i]];
      for (int j = 0; j <= i; j++) {
        given[i][j] = meanWeight * arranged[i] * arranged[j] + row[links[j]];
      }
    }
    return given;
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
    double posteriorDegrees = degrees + trips + (meanWeight > 0 ? 1 : 0);
    drawRows(rows, from, factor, posteriorDegrees + 1 - links(), relaxation, random);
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
