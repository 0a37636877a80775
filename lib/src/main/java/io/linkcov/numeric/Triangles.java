package io.linkcov.numeric;

/**
 * The sampler's inner loops, on lower-triangular and symmetric matrices held as square arrays of
 * rows. A triangular matrix has zeros above its diagonal. A symmetric one is read below it.
 *
 * <p>Each loop serves four rows at once, which keeps the processor's pipelines full on rows too
 * short for a BLAS call to pay. The order of additions is fixed, so results repeat on any machine.
 */
public final class Triangles {
  private Triangles() {}

  /** The L with LLᵀ = A. */
  public static double[][] cholesky(double[][] symmetric) {
    int size = symmetric.length;
    double[][] factor = square(size);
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

  /** The product of two lower-triangular matrices. */
  public static double[][] times(double[][] left, double[][] right) {
    double[][] product = square(left.length);
    for (int i = 0; i < left.length; i++) {
      addRows(product[i], 1, left[i], right, i + 1);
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
    double[][] identity = square(size);
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return solve(lower, identity);
  }

  /** (LLᵀ)⁻¹ for L's leading block, filled in on both sides of the diagonal. */
  public static double[][] precision(double[][] lower, int size) {
    // With rows and columns reversed, L⁻ᵀ is lower triangular too.
    double[][] inverse = inverse(lower, size);
    double[][] reversed = square(size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        reversed[size - 1 - j][size - 1 - i] = inverse[i][j];
      }
    }
    double[][] product = timesTranspose(reversed);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        inverse[i][j] = product[size - 1 - i][size - 1 - j];
      }
    }
    return inverse;
  }

  /** Replaces v by L⁻¹v. */
  public static void forward(double[][] lower, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (vector[i] - dot(lower[i], vector, i)) / lower[i][i];
    }
  }

  /** Replaces v by L⁻ᵀv. */
  public static void backward(double[][] lower, double[] vector) {
    for (int i = vector.length - 1; i >= 0; i--) {
      double[] row = lower[i];
      double value = vector[i] / row[i];
      vector[i] = value;
      for (int j = 0; j < i; j++) {
        vector[j] -= value * row[j];
      }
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

  /** Zeros. Row by row, since the JVM allocates {@code new double[n][n]} on a slow path. */
  public static double[][] square(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[size];
    }
    return rows;
  }
}
