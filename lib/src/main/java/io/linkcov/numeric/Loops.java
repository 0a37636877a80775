package io.linkcov.numeric;

/** Loops over vectors, and over matrices held as arrays of rows. */
public final class Loops {
  private Loops() {}

  /** Zeros. Row by row, since the JVM allocates {@code new double[n][n]} on a slow path. */
  public static double[][] square(int size) {
    double[][] rows = new double[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new double[size];
    }
    return rows;
  }

  public static void scale(double[] row, double factor) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= factor;
    }
  }

  /** Adds weight · row to the first {@code length} entries of out. */
  public static void add(double[] out, int length, double weight, double[] row) {
    for (int j = 0; j < length; j++) {
      out[j] += weight * row[j];
    }
  }

  /** The sum of the entries in [from, to). */
  public static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k];
    }
    return sum;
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
    // Four sums at once keep the processor's pipelines full.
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

  /** Σ weights[k] · rows[k], for rows of the given length. */
  public static double[] combine(double[] weights, double[][] rows, int length) {
    double[] out = new double[length];
    int k = 0;
    for (; k + 4 <= rows.length; k += 4) {
      double w0 = weights[k];
      double w1 = weights[k + 1];
      double w2 = weights[k + 2];
      double w3 = weights[k + 3];
      double[] r0 = rows[k];
      double[] r1 = rows[k + 1];
      double[] r2 = rows[k + 2];
      double[] r3 = rows[k + 3];
      for (int j = 0; j < length; j++) {
        out[j] += (w0 * r0[j] + w1 * r1[j]) + (w2 * r2[j] + w3 * r3[j]);
      }
    }
    for (; k < rows.length; k++) {
      add(out, length, weights[k], rows[k]);
    }
    return out;
  }
}
