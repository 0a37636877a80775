package io.linkcov.numeric;

import java.util.Arrays;
import java.util.Collections;

/**
 * The sampler's inner loops, on lower-triangular and symmetric matrices held as arrays of rows. A
 * triangular matrix has zeros above its diagonal. A symmetric one is read below it.
 *
 * <p>Each loop serves four rows at once, which keeps the processor's pipelines full on rows too
 * short for a BLAS call to pay. The order of additions is fixed, so results repeat on any machine.
 */
public final class Triangles {
  /** A pivot this small, beside its diagonal entry, is what rounding left of zero. */
  private static final double ROUNDING = 1e-11;

  private Triangles() {}

  /** The L with LLᵀ = A. */
  public static double[][] cholesky(double[][] symmetric) {
    int size = symmetric.length;
    double[][] factor = lower(size);
    double[] dots = new double[size];
    for (int j = 0; j < size; j++) {
      dots(factor[j], j, factor, j, size, dots);
      double pivot = root(symmetric[j][j] - dots[j]);
      factor[j][j] = pivot;
      double inverse = 1 / pivot;
      for (int i = j + 1; i < size; i++) {
        factor[i][j] = (symmetric[i][j] - dots[i]) * inverse;
      }
    }
    return factor;
  }

  /**
   * A lower-triangular F with FFᵀ = A, for an A that may be singular, as the scatter of a few trips
   * is. Only its first {@code rank} columns are used: a row that adds no new direction takes no
   * column.
   */
  public static double[][] echelon(double[][] symmetric, int rank) {
    int size = symmetric.length;
    double[][] factor = lower(size);
    double[] dots = new double[size];
    int column = 0;
    for (int j = 0; j < size && column < rank; j++) {
      dots(factor[j], column, factor, j, size, dots);
      double pivot = symmetric[j][j] - dots[j];
      if (pivot > ROUNDING * (1 + symmetric[j][j])) {
        double inverse = 1 / Math.sqrt(pivot);
        for (int i = j; i < size; i++) {
          factor[i][column] = (symmetric[i][j] - dots[i]) * inverse;
        }
        column++;
      }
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

  /** LLᵀ, filled in on both sides of the diagonal. */
  public static double[][] timesTranspose(double[][] lower) {
    int size = lower.length;
    double[][] product = square(size);
    for (int j = 0; j < size; j++) {
      dots(lower[j], j + 1, lower, j, size, product[j]);
      for (int i = j + 1; i < size; i++) {
        product[i][j] = product[j][i];
      }
    }
    return product;
  }

  /** L⁻¹B for a lower-triangular B, using as many leading rows of L as B has. */
  public static double[][] solve(double[][] lower, double[][] right) {
    double[][] solution = new double[right.length][];
    for (int i = 0; i < right.length; i++) {
      double[] row = right[i].clone();
      addRows(row, -1, lower[i], solution, i);
      double inverse = 1 / lower[i][i];
      for (int j = 0; j <= i; j++) {
        row[j] *= inverse;
      }
      solution[i] = row;
    }
    return solution;
  }

  /** The inverse of L's leading block. */
  public static double[][] inverse(double[][] lower, int size) {
    double[][] identity = lower(size);
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return solve(lower, identity);
  }

  /** (LLᵀ)⁻¹ for L's leading block, filled in on both sides of the diagonal. */
  public static double[][] precision(double[][] lower, int size) {
    // With rows and columns reversed, L⁻ᵀ is lower triangular too.
    double[][] inverse = inverse(lower, size);
    double[][] reversed = lower(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        reversed[size - 1 - j][size - 1 - i] = inverse[i][j];
      }
    }
    double[][] product = timesTranspose(reversed);
    Collections.reverse(Arrays.asList(product));
    for (double[] row : product) {
      for (int j = 0; j < size / 2; j++) {
        double swap = row[j];
        row[j] = row[size - 1 - j];
        row[size - 1 - j] = swap;
      }
    }
    return product;
  }

  /** Replaces v by L⁻¹v. */
  public static void forward(double[][] lower, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (vector[i] - dot(lower[i], vector, i)) / lower[i][i];
    }
  }

  /** Replaces the first {@code size} entries of v by L⁻ᵀv, for L's leading block. */
  public static void backward(double[][] lower, double[] vector, int size) {

    int i = size;
    for (; i >= 4; i -= 4) {
      for (int k = i - 1; k >= i - 4; k--) {
        double value = vector[k] / lower[k][k];
        vector[k] = value;
        for (int j = i - 4; j < k; j++) {
          vector[j] -= value * lower[k][j];
        }
      }
      addFour(vector, i - 4, -1, vector, lower, i - 4);
    }
    for (int k = i - 1; k >= 0; k--) {
      vector[k] /= lower[k][k];
      add(vector, k, -vector[k], lower[k]);
    }
  }

  /** The dot product of the first {@code length} entries. */
  public static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += left[k] * right[k];
    }
    return sum;
  }

  /** Sets out[i] to the dot product of the vector and rows[i], for i in [from, to). */
  public static void dots(
      double[] vector, int length, double[][] rows, int from, int to, double[] out) {
    int i = from;
    for (; i + 4 <= to; i += 4) {
      double[] r0 = rows[i];
      double[] r1 = rows[i + 1];
      double[] r2 = rows[i + 2];
      double[] r3 = rows[i + 3];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < length; k++) {
        double v = vector[k];
        s0 += v * r0[k];
        s1 += v * r1[k];
        s2 += v * r2[k];
        s3 += v * r3[k];
      }
      out[i] = s0;
      out[i + 1] = s1;
      out[i + 2] = s2;
      out[i + 3] = s3;
    }
    for (; i < to; i++) {
      out[i] = dot(vector, rows[i], length);
    }
  }

  /** Adds sign · Σ weights[k] · lower[k] to out, over the first {@code count} triangular rows. */
  public static void addRows(
      double[] out, double sign, double[] weights, double[][] lower, int count) {
    int k = 0;
    for (; k + 4 <= count; k += 4) {
      addFour(out, k + 4, sign, weights, lower, k);
    }
    for (; k < count; k++) {
      add(out, k + 1, sign * weights[k], lower[k]);
    }
  }

  /** Σ weights[k] · rows[k], for full rows of the given length. */
  public static double[] combine(double[] weights, double[][] rows, int length) {
    double[] out = new double[length];
    int k = 0;
    for (; k + 4 <= rows.length; k += 4) {
      addFour(out, length, 1, weights, rows, k);
    }
    for (; k < rows.length; k++) {
      add(out, length, weights[k], rows[k]);
    }
    return out;
  }

  /** Adds weight · row to the first {@code length} entries of out. */
  public static void add(double[] out, int length, double weight, double[] row) {
    for (int j = 0; j < length; j++) {
      out[j] += weight * row[j];
    }
  }

  private static void addFour(
      double[] out, int length, double sign, double[] weights, double[][] rows, int k) {
    double w0 = sign * weights[k];
    double w1 = sign * weights[k + 1];
    double w2 = sign * weights[k + 2];
    double w3 = sign * weights[k + 3];
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int j = 0; j < length; j++) {
      out[j] += (w0 * r0[j] + w1 * r1[j]) + (w2 * r2[j] + w3 * r3[j]);
    }
  }

  /** Zeros for a triangular matrix. Each row ends with its group of four, as the loops need. */
  public static double[][] lower(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[(i | 3) + 1];
    }
    return rows;
  }

  /** Zeros. Row by row, since the JVM allocates {@code new double[n][n]} on a slow path. */
  public static double[][] square(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[size];
    }
    return rows;
  }
}
