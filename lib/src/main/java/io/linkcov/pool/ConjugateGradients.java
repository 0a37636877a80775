package io.linkcov.pool;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.function.UnaryOperator;

/**
 * Solves A(X) = B for a symmetric matrix X, where A is linear and positive definite, by conjugate
 * gradients with a diagonal preconditioner (Hestenes and Stiefel 1952). X has n²/2 unknowns, too
 * many for A to be written out. All matrices are lower triangles.
 */
final class ConjugateGradients {
  /**
   * It stops once the squared residual has fallen by this factor: a thousandth of a correlation.
   */
  private static final double PRECISION = 1e-7;

  /**
   * About ten are needed where 45% of stops are skipped. The rest is what hardly any trip tells.
   */
  private static final int MOST_STEPS = 30;

  /** A's diagonal, at one entry of X. */
  interface Diagonal {
    double at(int row, int column);
  }

  private ConjugateGradients() {}

  static double[][] solve(UnaryOperator<double[][]> operator, Diagonal diagonal, double[][] right) {
    double[][] solution = Triangles.lower(right.length);
    double[][] residual = Triangles.lower(right.length);
    add(residual, 1, right);
    double[][] direction = divided(residual, diagonal);
    double size = dot(residual, direction);
    double enough = PRECISION * size;
    for (int step = 0; step < MOST_STEPS && size > enough; step++) {
      double[][] image = operator.apply(direction);
      double length = size / dot(direction, image);
      add(solution, length, direction);
      add(residual, -length, image);
      double[][] next = divided(residual, diagonal);
      double nextSize = dot(residual, next);
      add(next, nextSize / size, direction);
      direction = next;
      size = nextSize;
    }
    return solution;
  }

  private static double[][] divided(double[][] lower, Diagonal diagonal) {
    double[][] result = Triangles.lower(lower.length);
    for (int a = 0; a < lower.length; a++) {
      for (int b = 0; b <= a; b++) {
        result[a][b] = lower[a][b] / diagonal.at(a, b);
      }
    }
    return result;
  }

  private static void add(double[][] total, double weight, double[][] lower) {
    for (int a = 0; a < lower.length; a++) {
      Loops.add(total[a], a + 1, weight, lower[a]);
    }
  }

  /** The trace of the product of two symmetric matrices. */
  private static double dot(double[][] left, double[][] right) {
    double sum = 0;
    for (int a = 0; a < left.length; a++) {
      sum += 2 * Loops.dot(left[a], right[a], a) + left[a][a] * right[a][a];
    }
    return sum;
  }
}
