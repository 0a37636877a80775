package io.linkcov.model;

import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The prior: Σ ~ W⁻¹(Ψ₀, ν₀) and μ ~ N(μ₀, Σ/λ₀), with a diagonal Ψ₀. The sampler measures every
 * time from μ₀, so that its own mean is μ − μ₀.
 *
 * <p>Σ is held as the lower-triangular T with Σ⁻¹ = TᵀT, in the spine's order. Row i of T is link
 * i's regression on those before it, and the rows are independent.
 */
record NormalInverseWishart(double[] centres, double meanWeight, double[] variances, double degrees)
    implements Serializable {
  /** A start as uncertain as this many trips would leave it is wider than any fit's posterior. */
  private static final int START_TRIPS = 5;

  int links() {
    return centres.length;
  }

  /** A T to start a chain from. */
  double[][] start(int[] order, RandomStream random) {
    double[][] scale = Triangles.lower(links());
    for (int i = 0; i < links(); i++) {
      scale[i][i] = Math.sqrt(START_TRIPS * variances[order[i]]);
    }
    double[][] rows = Triangles.lower(links());
    drawRows(rows, 0, scale, START_TRIPS + 2, Relaxation.NONE, random);
    return rows;
  }

  /**
   * Redraws T given μ and the completed trips. With m trips whose scatter about their means is S, Σ
   * ~ W⁻¹(Ψ₀ + S + λ₀μμᵀ, ν₀ + m + 1). Each row takes m and S from the trips that have its link.
   *
   * @param scatters those of the spine's cohorts, each without the next
   */
  void redraw(
      double[][] rows,
      double[] mean,
      Spine spine,
      List<double[][]> scatters,
      Relaxation relaxation,
      RandomStream random) {
    int[] order = spine.order();
    double[] ordered = new double[links()];
    double[][] scale = Triangles.lower(links());
    for (int i = 0; i < links(); i++) {
      ordered[i] = mean[order[i]];
      Triangles.add(scale[i], i + 1, meanWeight * ordered[i], ordered);
      scale[i][i] += variances[order[i]];
    }
    for (int depth = 0; depth < scatters.size(); depth++) {
      spine.addTo(scale, depth, scatters.get(depth));
      double[][] factor = Triangles.cholesky(Arrays.copyOf(scale, spine.links(depth)));
      drawRows(
          rows,
          spine.links(depth + 1),
          factor,
          degrees + spine.tripsTo(depth) + 2 - links(),
          relaxation,
          random);
    }
  }

  /**
   * With Ψ = CCᵀ, T = VC⁻¹, where V is Bartlett's triangle: χ on its diagonal and normals below.
   */
  private static void drawRows(
      double[][] rows,
      int from,
      double[][] scale,
      double firstDegrees,
      Relaxation relaxation,
      RandomStream random) {
    for (int i = from; i < scale.length; i++) {
      double[] row = new double[rows[i].length];
      if (!relaxation.forgets()) {
        Triangles.addRows(row, 1, rows[i], scale, i + 1);
      }
      relaxation.normals(row, i, random);
      row[i] = relaxation.chi(row[i], firstDegrees + i, random);
      Triangles.backward(scale, row, i + 1);
      rows[i] = row;
    }
  }
}
