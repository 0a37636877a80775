package io.linkcov.model;

import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nested cohorts that need no extending: the whole route, its largest stretch, that stretch's
 * largest, and so on. With links ordered from the innermost outward, their trips are a monotone
 * pattern, from which Σ is drawn exactly (Schafer 1997, chapter 6).
 *
 * @param cohorts from the whole route inward
 * @param order the links, innermost first
 */
record Spine(List<Cohort> cohorts, int[] order) implements Serializable {
  static Spine of(Cohort root) {
    List<Cohort> cohorts = new ArrayList<>();
    for (Cohort cohort = root; cohort != null; cohort = cohort.largestStretch().orElse(null)) {
      cohorts.add(cohort);
    }
    int[] order =
        IntStream.iterate(cohorts.size() - 1, i -> i >= 0, i -> i - 1)
            .mapToObj(i -> cohorts.get(i).layout())
            .flatMapToInt(stretch -> IntStream.rangeClosed(stretch.from(), stretch.to()))
            .distinct()
            .toArray();
    return new Spine(cohorts, order);
  }

  /** How many links the cohort at one depth has. None lie past the innermost. */
  int links(int depth) {
    return depth < cohorts.size() ? cohorts.get(depth).layout().size() : 0;
  }

  /** The trips at one depth and further out. */
  int tripsTo(int depth) {
    return cohorts.get(0).trips()
        - (depth + 1 < cohorts.size() ? cohorts.get(depth + 1).trips() : 0);
  }

  boolean holds(Cohort other) {
    for (Cohort cohort : cohorts) {
      if (cohort.number() == other.number()) {
        return true;
      }
    }
    return false;
  }

  /** Adds the scatter of the cohort at one depth to a total that is in the spine's order. */
  void addTo(double[][] total, int depth, double[][] scatter) {
    int from = cohorts.get(depth).layout().from();
    for (int i = 0; i < scatter.length; i++) {
      int a = order[i] - from;
      for (int j = 0; j <= i; j++) {
        int b = order[j] - from;
        total[i][j] += a >= b ? scatter[a][b] : scatter[b][a];
      }
    }
  }

  /** A symmetric matrix in the spine's order, put back in the route's. */
  double[][] byLink(double[][] matrix) {
    if (cohorts.size() == 1) {
      return matrix;
    }
    double[][] result = Triangles.square(order.length);
    for (int i = 0; i < order.length; i++) {
      double[] from = matrix[i];
      double[] to = result[order[i]];
      for (int j = 0; j < order.length; j++) {
        to[order[j]] = from[j];
      }
    }
    return result;
  }
}
