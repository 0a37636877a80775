package io.linkcov.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Factors a matrix that may be singular, as the scatter of a few trips is, as FFᵀ. F is triangular,
 * and a row that adds no new direction takes no column of it.
 */
public final class Echelon {
  /** A pivot this small, beside its diagonal entry, is what rounding left of zero. */
  private static final double ROUNDING = 1e-11;

  /** Dividing by a smaller pivot than this magnifies rounding until it can pass for a direction. */
  private static final double SAFE = 1e-4;

  private Echelon() {}

  /** Sets a triangular F to have FFᵀ = A. Only its first {@code rank} columns are used. */
  public static void factor(double[][] symmetric, int rank, double[][] factor) {
    if (!inOrder(symmetric, rank, factor)) {
      triangulate(symmetric, pivoted(symmetric, rank), factor);
    }
  }

  /** Cholesky's method, row after row. It gives up at a row that is nearly made of earlier ones. */
  private static boolean inOrder(double[][] symmetric, int rank, double[][] factor) {
    int size = symmetric.length;
    for (int i = 0; i < size; i++) {
      Arrays.fill(factor[i], 0);
    }
    double[] dots = new double[size];
    int column = 0;
    for (int j = 0; j < size && column < rank; j++) {
      double pivot = symmetric[j][j] - Loops.dot(factor[j], factor[j], column);
      if (pivot > ROUNDING * (1 + symmetric[j][j])) {
        if (pivot < SAFE * symmetric[j][j]) {
          return false;
        }
        Loops.dots(factor[j], column, factor, j, size, dots);
        double inverse = 1 / Math.sqrt(pivot);
        for (int i = j; i < size; i++) {
          factor[i][column] = (symmetric[i][j] - dots[i]) * inverse;
        }
        column++;
      }
    }
    return true;
  }

  /**
   * The columns of a G with GGᵀ = A, taking the largest pivot first, which is stable (Higham 1990).
   */
  private static List<double[]> pivoted(double[][] symmetric, int rank) {
    int size = symmetric.length;
    double[] left = new double[size];
    Arrays.setAll(left, i -> symmetric[i][i]);
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < rank) {
      int pivot = -1;
      double largest = ROUNDING;
      for (int i = 0; i < size; i++) {
        if (left[i] > largest * (1 + symmetric[i][i])) {
          largest = left[i] / (1 + symmetric[i][i]);
          pivot = i;
        }
      }
      if (pivot < 0) {
        break;
      }
      double[] column = new double[size];
      for (int i = 0; i < size; i++) {
        column[i] = symmetric[Math.max(i, pivot)][Math.min(i, pivot)];
      }
      for (double[] earlier : columns) {
        Loops.add(column, size, -earlier[pivot], earlier);
      }
      Loops.scale(column, 1 / Math.sqrt(left[pivot]));
      for (int i = 0; i < size; i++) {
        left[i] -= column[i] * column[i];
      }
      left[pivot] = 0;
      columns.add(column);
    }
    return columns;
  }

  /** Turns G into F by Givens rotations of its columns, which leave GGᵀ as it is. */
  private static void triangulate(double[][] symmetric, List<double[]> columns, double[][] factor) {
    int used = 0;
    for (int row = 0; row < symmetric.length; row++) {
      if (used < columns.size()) {
        double[] kept = columns.get(used);
        for (double[] emptied : columns.subList(used + 1, columns.size())) {
          rotate(kept, emptied, row);
        }
        Loops.scale(kept, Math.copySign(1, kept[row]));
        used += kept[row] > ROUNDING * Math.sqrt(1 + symmetric[row][row]) ? 1 : 0;
      }
      Arrays.fill(factor[row], 0);
      for (int column = 0; column < used; column++) {
        factor[row][column] = columns.get(column)[row];
      }
    }
  }

  private static void rotate(double[] kept, double[] emptied, int row) {
    double length = Math.sqrt(kept[row] * kept[row] + emptied[row] * emptied[row]);
    if (length > 0) {
      double cosine = kept[row] / length;
      double sine = emptied[row] / length;
      for (int i = row; i < kept.length; i++) {
        double turned = cosine * kept[i] + sine * emptied[i];
        emptied[i] = cosine * emptied[i] - sine * kept[i];
        kept[i] = turned;
      }
    }
  }
}
