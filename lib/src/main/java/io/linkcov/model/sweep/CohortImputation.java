package io.linkcov.model.sweep;

import io.linkcov.numeric.Echelon;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Imputes a whole cohort on more links at once, at a cost that does not grow with its trips. It
 * draws the scatter S of equation 11 that Algorithm 1 would give, trip by trip (Bartlett 1933).
 *
 * <p>Take as coordinates the cohort's d spans and then the unknown links, and let their covariance
 * be LLᵀ. The scatter of m trips is (LU)(LU)ᵀ, where U is Bartlett's triangle with m degrees of
 * freedom. The measured scatter fixes U's first d rows, and the others are standard variates to
 * draw.
 */
final class CohortImputation implements Serializable {
  private static final long serialVersionUID = 1;

  final Cohort cohort;

  private final Layout basis;

  /** The coordinate of each link that it is extended to. A span stands for its last link. */
  private final int[] coordinates;

  /** For each span, the coordinates of its other links. Less those, it is its last link. */
  private final int[][] sharers;

  /** Takes the links to extend it to, its own among them, in the order that their scatter has. */
  CohortImputation(Cohort cohort, int[] links) {
    this.cohort = cohort;
    Layout spans = cohort.layout();
    basis = spans.followedBy(Arrays.stream(links).filter(link -> !spans.endsAt(link)).toArray());
    Map<Integer, Integer> rows = new HashMap<>();
    for (int row = 0; row < basis.size(); row++) {
      rows.put(basis.last(row), row);
    }
    IntUnaryOperator coordinate = link -> Objects.requireNonNull(rows.get(link));
    coordinates = Arrays.stream(links).map(coordinate).toArray();
    sharers = new int[spans.size()][];
    Arrays.setAll(
        sharers,
        row -> IntStream.range(spans.first(row), spans.last(row)).map(coordinate).toArray());
  }

  /** Whether the cohort measures just those links, so that there is nothing to draw. */
  boolean isEmpty() {
    return basis.size() == cohort.layout().size();
  }

  /**
   * Returns LU. Relaxed, that is α·LU + L·W, where W holds the fresh noise, and in its first rows
   * what takes the old measured scatter to the new.
   *
   * @param scatter the cohort's own, about its mean
   * @param previous the last sweep's result, which the draw relaxes away from
   */
  double[][] draw(
      double[][] scatter,
      double[][] covariance,
      double @Nullable [][] previous,
      Relaxation relaxation,
      RandomStream random,
      Scratch scratch) {
    int spans = scatter.length;
    int size = basis.size();
    int trips = cohort.trips();
    Relaxation step = previous == null ? Relaxation.NONE : relaxation;
    double[][] result = previous == null ? Triangles.lower(size) : previous;
    double[][] factor = scratch.cholesky(basis.sandwich(covariance, scratch.triangle(size)));
    double[][] change = scratch.triangle(size);
    Echelon.factor(scatter, trips, change);
    for (int i = 0; i < spans; i++) {
      for (int j = 0; j <= i; j++) {
        double measured = change[i][j];
        change[i][j] -= step.alpha() * result[i][j];
        result[i][j] = measured;
      }
    }
    for (int i = spans; i < size; i++) {
      step.noise(change[i], Math.min(i, trips), random);
      if (i < trips) {
        change[i][i] = step.chiNoise(result[i][i] / factor[i][i], trips - i, random);
      }
      Loops.scale(result[i], step.alpha());
    }
    // W's first rows are not whitened, so L's entries for them become the links' regressions.
    Triangles.divide(factor, spans, factor, spans);
    Triangles.addProduct(factor, change, spans, trips, result);
    return result;
  }

  /** The lower triangle of (LU)(LU)ᵀ, whose first rows are the cohort's own scatter. */
  double[][] extend(double[][] scatter, double[][] draw, Scratch scratch) {
    double[][] extended = scratch.triangle(basis.size());
    System.arraycopy(scatter, 0, extended, 0, scatter.length);
    Triangles.timesTranspose(draw, scatter.length, cohort.trips(), extended);
    return extended;
  }

  /**
   * Adds the cohort's scatter by link, Σ(x − Ex)(x − Ex)ᵀ, to a lower triangle. It takes that
   * scatter by span and unknown link, and overwrites it.
   */
  void addTo(double[][] total, double[][] extended) {
    for (int row = 0; row < cohort.layout().size(); row++) {
      for (int later : sharers[row]) {
        subtract(extended, row, later);
      }
    }
    for (int i = 0; i < coordinates.length; i++) {
      int a = coordinates[i];
      double[] from = extended[a];
      double[] to = total[i];
      for (int j = 0; j <= i; j++) {
        int b = coordinates[j];
        to[j] += b <= a ? from[b] : extended[b][a];
      }
    }
  }

  /** Makes a scatter that of the same coordinates, with one of them less a later one. */
  private static void subtract(double[][] lower, int row, int later) {
    lower[row][row] += lower[later][later] - 2 * lower[later][row];
    for (int j = 0; j < lower.length; j++) {
      if (j != row) {
        lower[Math.max(j, row)][Math.min(j, row)] -= lower[Math.max(j, later)][Math.min(j, later)];
      }
    }
  }
}
