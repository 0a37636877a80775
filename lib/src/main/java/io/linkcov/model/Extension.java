package io.linkcov.model;

import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Imputes a whole cohort on a longer stretch at once, at a cost that does not grow with its trips.
 *
 * <p>Take as coordinates the cohort's d spans and then the stretch's unknown links, and let their
 * covariance be LLᵀ. The scatter of m trips is (LU)(LU)ᵀ, where U is Bartlett's triangle with m
 * degrees of freedom. The measured scatter fixes U's first d rows, and the others are standard
 * variates to draw.
 */
final class Extension implements Serializable {
  private static final long serialVersionUID = 1;

  final Cohort cohort;
  private final Layout basis;
  private final int offset;

  /** Where each link of the stretch is in the basis. A span stands for its last link. */
  private final int[] position;

  Extension(Cohort cohort, Layout stretch) {
    this.cohort = cohort;
    basis = cohort.layout().followedBy(cohort.layout().unknownIn(stretch));
    offset = stretch.from();
    position = new int[basis.size()];
    for (int row = 0; row < basis.size(); row++) {
      position[basis.last(row) - offset] = row;
    }
  }

  /**
   * Returns LU.
   *
   * @param scatter the cohort's own, about its mean
   * @param previous the last sweep's result, which the draw relaxes away from
   */
  double[][] draw(
      double[][] scatter,
      double[][] covariance,
      double @Nullable [][] previous,
      Relaxation relaxation,
      RandomStream random) {
    int spans = scatter.length;
    int size = basis.size();
    double[][] factor = Triangles.cholesky(basis.sandwich(covariance));
    double[][] measured = Triangles.echelon(scatter, cohort.trips());
    double[][] fixed = Triangles.solve(factor, measured);
    Relaxation step = previous == null ? Relaxation.NONE : relaxation;
    double[][] bartlett =
        previous == null || step.forgets()
            ? Triangles.lower(size)
            : Triangles.solve(factor, previous);
    double[][] result = Triangles.lower(size);
    for (int i = 0; i < spans; i++) {
      System.arraycopy(fixed[i], 0, bartlett[i], 0, i + 1);
      System.arraycopy(measured[i], 0, result[i], 0, i + 1);
    }
    for (int i = spans; i < size; i++) {
      step.normals(bartlett[i], Math.min(i, cohort.trips()), random);
      if (i < cohort.trips()) {
        bartlett[i][i] = step.chi(bartlett[i][i], cohort.trips() - i, random);
      }
      Triangles.addRows(result[i], 1, factor[i], bartlett, i + 1);
    }
    return result;
  }

  /** Adds a draw's scatter, link by link, to the lower triangle of the stretch's. */
  void addTo(double[][] total, double[][] draw) {
    double[][] scatter = Triangles.timesTranspose(draw);
    int size = basis.size();
    for (int row = 0; row < cohort.layout().size(); row++) {
      // A span's last link is the span less its other links.
      for (int link = basis.first(row); link < basis.last(row); link++) {
        int other = position[link - offset];
        Triangles.add(scatter[row], size, -1, scatter[other]);
        for (double[] line : scatter) {
          line[row] -= line[other];
        }
      }
    }
    for (int i = 0; i < size; i++) {
      double[] from = scatter[position[i]];
      double[] to = total[i];
      for (int j = 0; j <= i; j++) {
        to[j] += from[position[j]];
      }
    }
  }
}
