package io.linkcov.numeric;

/**
 * Four neighbouring rows of a triangular matrix, and the sampler's inner loops on them. Each loop
 * serves two rows of another matrix, so that eight products take six loads. Past the matrix's end
 * its last row is repeated.
 *
 * @param first the number of the first row, a multiple of four
 */
record Panel(int first, double[] r0, double[] r1, double[] r2, double[] r3) {
  static final int ROWS = 4;

  static Panel of(double[][] lower, int first) {
    int last = lower.length - 1;
    return new Panel(
        first,
        lower[first],
        lower[Math.min(first + 1, last)],
        lower[Math.min(first + 2, last)],
        lower[Math.min(first + 3, last)]);
  }

  /** Sets out's entries in this panel's columns to A·Pᵀ over a width, for A's rows from one on. */
  void dots(double[][] left, int from, int width, double[][] out) {
    for (int i = from; i < left.length; i += 2) {
      int next = Math.min(i + 1, left.length - 1);
      double[] a = left[i];
      double[] b = left[next];
      double a0 = 0;
      double a1 = 0;
      double a2 = 0;
      double a3 = 0;
      double b0 = 0;
      double b1 = 0;
      double b2 = 0;
      double b3 = 0;
      for (int k = 0; k < width; k++) {
        a0 += a[k] * r0[k];
        b0 += b[k] * r0[k];
        a1 += a[k] * r1[k];
        b1 += b[k] * r1[k];
        a2 += a[k] * r2[k];
        b2 += b[k] * r2[k];
        a3 += a[k] * r3[k];
        b3 += b[k] * r3[k];
      }
      set(out[i], a0, a1, a2, a3);
      set(out[next], b0, b1, b2, b3);
    }
  }

  /**
   * Adds sign · A·P to out over a width, for A's rows from one on and its entries in this panel's
   * columns.
   */
  void add(double[][] left, int from, double sign, int width, double[][] out) {
    for (int i = from; i < left.length; i += 2) {
      int next = Math.min(i + 1, left.length - 1);
      double[] a = out[i];
      double[] b = out[next];
      double a0 = sign * left[i][first];
      double a1 = sign * left[i][first + 1];
      double a2 = sign * left[i][first + 2];
      double a3 = sign * left[i][first + 3];
      double b0 = sign * left[next][first];
      double b1 = sign * left[next][first + 1];
      double b2 = sign * left[next][first + 2];
      double b3 = sign * left[next][first + 3];
      for (int k = 0; k < width; k++) {
        // Both are read before either is written, so a last row may stand for both.
        double toA = a[k] + ((a0 * r0[k] + a1 * r1[k]) + (a2 * r2[k] + a3 * r3[k]));
        double toB = b[k] + ((b0 * r0[k] + b1 * r1[k]) + (b2 * r2[k] + b3 * r3[k]));
        a[k] = toA;
        b[k] = toB;
      }
    }
  }

  /** Adds the symmetric PᵀP to out, for a panel of four different rows. */
  void addSquare(double[][] out) {
    for (int i = 0; i < first + ROWS; i += 2) {
      double[] a = out[i];
      double[] b = out[i + 1];
      double a0 = r0[i];
      double a1 = r1[i];
      double a2 = r2[i];
      double a3 = r3[i];
      double b0 = r0[i + 1];
      double b1 = r1[i + 1];
      double b2 = r2[i + 1];
      double b3 = r3[i + 1];
      for (int k = 0; k < i + 2; k++) {
        double toA = a[k] + ((a0 * r0[k] + a1 * r1[k]) + (a2 * r2[k] + a3 * r3[k]));
        double toB = b[k] + ((b0 * r0[k] + b1 * r1[k]) + (b2 * r2[k] + b3 * r3[k]));
        a[k] = toA;
        b[k] = toB;
      }
    }
  }

  /** With D the panel's block on the diagonal, replaces the entries x below it by (A − x)D⁻ᵀ. */
  void solveBelow(double[][] symmetric, double[][] rows) {
    double d0 = 1 / r0[first];
    double d1 = 1 / r1[first + 1];
    double d2 = 1 / r2[first + 2];
    double d3 = 1 / r3[first + 3];
    for (int i = first + ROWS; i < rows.length; i++) {
      double[] a = symmetric[i];
      double[] x = rows[i];
      double x0 = (a[first] - x[first]) * d0;
      double x1 = (a[first + 1] - x[first + 1] - x0 * r1[first]) * d1;
      double x2 = (a[first + 2] - x[first + 2] - x0 * r2[first] - x1 * r2[first + 1]) * d2;
      double x3 =
          (a[first + 3] - x[first + 3] - x0 * r3[first] - x1 * r3[first + 1] - x2 * r3[first + 2])
              * d3;
      set(x, x0, x1, x2, x3);
    }
  }

  /** Replaces the entries x in this panel's columns by xD⁻¹, in the rows from one on. */
  void divide(double[][] rows, int from) {
    double d0 = 1 / r0[first];
    double d1 = 1 / r1[first + 1];
    double d2 = 1 / r2[first + 2];
    double d3 = 1 / r3[first + 3];
    for (int i = from; i < rows.length; i++) {
      double[] x = rows[i];
      double x3 = x[first + 3] * d3;
      double x2 = (x[first + 2] - x3 * r3[first + 2]) * d2;
      double x1 = (x[first + 1] - x3 * r3[first + 1] - x2 * r2[first + 1]) * d1;
      double x0 = (x[first] - x3 * r3[first] - x2 * r2[first] - x1 * r1[first]) * d0;
      set(x, x0, x1, x2, x3);
    }
  }

  private void set(double[] row, double x0, double x1, double x2, double x3) {
    row[first] = x0;
    row[first + 1] = x1;
    row[first + 2] = x2;
    row[first + 3] = x3;
  }
}
