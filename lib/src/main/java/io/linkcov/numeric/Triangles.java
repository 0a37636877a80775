package io.linkcov.numeric;

import java.util.Arrays;

/**
 * The sampler's linear algebra, on lower-triangular and symmetric matrices held as arrays of rows.
 * A triangular matrix has zeros above its diagonal. A symmetric one is read on and below it.
 *
 * <p>A sweep's matrices are too small for a call to LAPACK to pay, and Java rounds alike on every
 * machine. So the work is done here, {@link Panel panel} by panel.
 */
public final class Triangles {
  private Triangles() {}

  /** Zeros for a triangular matrix. */
  public static double[][] lower(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = row(i);
    }
    return rows;
  }

  /** Zeros for row i of a triangular matrix. It ends with its panel's columns. */
  public static double[] row(int i) {
    return new double[(i | (Panel.ROWS - 1)) + 1];
  }

  /** The L with LLᵀ = A. */
  public static double[][] cholesky(double[][] symmetric) {
    return cholesky(symmetric, lower(symmetric.length));
  }

  /** The same, written over another triangular matrix. */
  public static double[][] cholesky(double[][] symmetric, double[][] factor) {
    int size = symmetric.length;
    for (int first = 0; first < size; first += Panel.ROWS) {
      Panel panel = Panel.of(factor, first);
      panel.dots(factor, first, first, factor);
      for (int i = first; i < Math.min(size, first + Panel.ROWS); i++) {
        double[] row = factor[i];
        for (int j = first; j <= i; j++) {
          double rest = symmetric[i][j] - row[j];
          for (int k = first; k < j; k++) {
            rest -= row[k] * factor[j][k];
          }
          row[j] = j < i ? rest / factor[j][j] : root(rest);
        }
        Arrays.fill(row, i + 1, row.length, 0);
      }
      panel.solveBelow(symmetric, factor);
    }
    return factor;
  }

  /** The square root of a Cholesky pivot, refusing one that would spread NaN. */
  public static double root(double pivot) {
    if (!(pivot > 0)) {
      throw new ArithmeticException("a covariance matrix is not positive definite");
    }
    return Math.sqrt(pivot);
  }

  /** The symmetric LLᵀ. */
  public static double[][] timesTranspose(double[][] lower) {
    double[][] product = lower(lower.length);
    timesTranspose(lower, 0, lower.length, product);
    return product;
  }

  /** Sets the rows of the symmetric LLᵀ from one on, where L has only so many columns. */
  public static void timesTranspose(double[][] lower, int from, int columns, double[][] product) {
    for (int first = 0; first < lower.length; first += Panel.ROWS) {
      Panel.of(lower, first)
          .dots(lower, Math.max(from, first), Math.min(first + Panel.ROWS, columns), product);
    }
  }

  /** The symmetric LᵀL, for L's leading block. */
  public static double[][] transposeTimes(double[][] lower, int size) {
    double[][] product = lower(size);
    int whole = size - size % Panel.ROWS;
    for (int first = 0; first < whole; first += Panel.ROWS) {
      Panel.of(lower, first).addSquare(product);
    }
    for (int k = whole; k < size; k++) {
      for (int i = 0; i <= k; i++) {
        Loops.add(product[i], i + 1, lower[k][i], lower[k]);
      }
    }
    return product;
  }

  /**
   * Adds the rows of AB from one on to out, where both are triangular and B has only so many
   * columns.
   */
  public static void addProduct(
      double[][] left, double[][] right, int from, int columns, double[][] out) {
    for (int first = 0; first < right.length; first += Panel.ROWS) {
      Panel.of(right, first)
          .add(left, Math.max(from, first), 1, Math.min(first + Panel.ROWS, columns), out);
    }
  }

  /**
   * In a triangular matrix's rows from one on, replaces the first {@code size} entries x by xL⁻¹.
   */
  public static void divide(double[][] rows, int from, double[][] lower, int size) {
    int whole = size - size % Panel.ROWS;
    for (int k = size - 1; k >= whole; k--) {
      for (int i = Math.max(from, k); i < rows.length; i++) {
        rows[i][k] /= lower[k][k];
        Loops.add(rows[i], k, -rows[i][k], lower[k]);
      }
    }
    for (int first = whole - Panel.ROWS; first >= 0; first -= Panel.ROWS) {
      Panel panel = Panel.of(lower, first);
      panel.divide(rows, Math.max(from, first));
      panel.add(rows, Math.max(from, first), -1, first, rows);
    }
  }

  /** L⁻¹. */
  public static double[][] inverse(double[][] lower) {
    double[][] inverse = lower(lower.length);
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1;
    }
    divide(inverse, 0, lower, lower.length);
    return inverse;
  }

  /** (LLᵀ)⁻¹, on both sides of the diagonal. */
  public static double[][] precision(double[][] lower) {
    return mirror(transposeTimes(inverse(lower), lower.length));
  }

  /** A symmetric matrix, on both sides of the diagonal. */
  public static double[][] mirror(double[][] symmetric) {
    double[][] full = Loops.square(symmetric.length);
    for (int i = 0; i < symmetric.length; i++) {
      for (int j = 0; j <= i; j++) {
        full[i][j] = symmetric[i][j];
        full[j][i] = symmetric[i][j];
      }
    }
    return full;
  }

  /** Replaces v by L⁻¹v. */
  public static void forward(double[][] lower, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (vector[i] - Loops.dot(lower[i], vector, i)) / lower[i][i];
    }
  }

  /** Replaces v by L⁻ᵀv. */
  public static void backward(double[][] lower, double[] vector) {
    for (int i = vector.length - 1; i >= 0; i--) {
      vector[i] /= lower[i][i];
      Loops.add(vector, i, -vector[i], lower[i]);
    }
  }
}
