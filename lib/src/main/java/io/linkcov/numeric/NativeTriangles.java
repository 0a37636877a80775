package io.linkcov.numeric;

import java.util.Arrays;
import org.netlib.util.intW;

/**
 * The larger work of {@link Triangles}, by a {@link NativeLibrary}. They go by columns, so they see
 * each lower triangle as its upper transpose.
 */
final class NativeTriangles {
  /** Below this size, the call and the copying cost more than they save. The benchmarks move it. */
  private static final int FEWEST_LINKS = Integer.getInteger("linkcov.native-links", 64);

  private NativeTriangles() {}

  static boolean pays(int size) {
    return size >= FEWEST_LINKS && NativeLibrary.SUITS_THE_SAMPLER;
  }

  static double[][] cholesky(double[][] symmetric, double[][] factor) {
    int size = symmetric.length;
    double[] flat = flat(symmetric, 0, size, size);
    intW failedAt = new intW(0);
    NativeLibrary.LAPACK_FOUND.dpotrf("U", size, flat, size, failedAt);
    if (failedAt.val != 0 || Double.isNaN(flat[flat.length - 1])) {
      throw Triangles.notPositiveDefinite();
    }
    Arrays.stream(factor).forEach(row -> Arrays.fill(row, 0));
    return fill(factor, 0, flat, size);
  }

  static double[][] transposeTimes(double[][] lower, int size) {
    double[] flat = flat(lower, 0, size, size);
    NativeLibrary.LAPACK_FOUND.dlauum("U", size, flat, size, new intW(0));
    return fill(Triangles.lower(size), 0, flat, size);
  }

  static void timesTranspose(double[][] lower, int from, double[][] product) {
    fill(product, from, times(lower, lower, from, "T"), lower.length);
  }

  static void addProduct(double[][] left, double[][] right, int from, double[][] out) {
    int size = right.length;
    double[][] product = fill(Triangles.lower(size), from, times(left, right, from, "N"), size);
    for (int i = from; i < size; i++) {
      Loops.add(out[i], i + 1, 1, product[i]);
    }
  }

  /** The rows from one on of AB for "N", or of ABᵀ for "T". */
  private static double[] times(double[][] left, double[][] right, int from, String transpose) {
    int size = right.length;
    double[] flat = flat(left, from, size, size);
    NativeLibrary.BLAS_FOUND.dtrmm(
        "L",
        "U",
        transpose,
        "N",
        size,
        size - from,
        1,
        flat(right, 0, size, size),
        size,
        flat,
        size);
    return flat;
  }

  static void divide(double[][] rows, int from, double[][] lower, int size) {
    double[] flat = flat(rows, from, rows.length, size);
    NativeLibrary.BLAS_FOUND.dtrsm(
        "L",
        "U",
        "N",
        "N",
        size,
        rows.length - from,
        1,
        flat(lower, 0, size, size),
        size,
        flat,
        size);
    fill(rows, from, flat, size);
  }

  /** Some rows of a triangle, end to end at one width. */
  private static double[] flat(double[][] rows, int from, int to, int width) {
    double[] flat = new double[(to - from) * width];
    for (int i = from; i < to; i++) {
      System.arraycopy(rows[i], 0, flat, (i - from) * width, Math.min(i + 1, width));
    }
    return flat;
  }

  private static double[][] fill(double[][] rows, int from, double[] flat, int width) {
    for (int i = from; i < rows.length; i++) {
      System.arraycopy(flat, (i - from) * width, rows[i], 0, Math.min(i + 1, width));
    }
    return rows;
  }
}
