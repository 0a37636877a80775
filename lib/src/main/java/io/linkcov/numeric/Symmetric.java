package io.linkcov.numeric;

import breeze.linalg.eigSym;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vectors;

/**
 * Algebra on symmetric matrices that runs once a fit, and so goes through MLlib's linalg and
 * Breeze.
 *
 * <p>Breeze takes the system's BLAS where it finds one. Debian's serial OpenBLAS returns wrong
 * numbers when threads call it side by side, so they take turns here. Libraries also differ in
 * their last digits, so a result that goes on into a chain or a table is {@link #rounded} first.
 */
public final class Symmetric {
  /** 2⁻²⁴: a hundred million times what libraries differ by, and far below any sampling error. */
  private static final double GRID = 0x1p-24;

  /** A = VΛVᵀ, with the eigenvalues in rising order. */
  private record Eigen(double[] values, DenseMatrix vectors) {}

  private Symmetric() {}

  public static DenseMatrix matrix(double[][] rows) {
    return new DenseMatrix(
        rows.length, rows.length, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  public static double[][] rows(Matrix symmetric) {
    int size = symmetric.numRows();
    double[] values = symmetric.toArray();
    double[][] rows = new double[size][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(values, i * size, (i + 1) * size));
    return rows;
  }

  /** D^(−1/2) A D^(−1/2), where D is A's diagonal: a covariance's correlation. */
  public static double[][] withUnitDiagonal(double[][] rows) {
    double[][] scaled = Loops.square(rows.length);
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b < rows.length; b++) {
        scaled[a][b] = rows[a][b] / Math.sqrt(rows[a][a] * rows[b][b]);
      }
    }
    return scaled;
  }

  /** DRD: the covariance with these correlations and sds. */
  public static double[][] scaled(double[][] correlation, double[] sds) {
    double[][] covariance = Loops.square(sds.length);
    for (int a = 0; a < sds.length; a++) {
      for (int b = 0; b < sds.length; b++) {
        covariance[a][b] = sds[a] * sds[b] * correlation[a][b];
      }
    }
    return covariance;
  }

  /** 1ᵀΣ1: the variance of the sum of all links. */
  public static double total(double[][] covariance) {
    return Arrays.stream(covariance).mapToDouble(row -> Loops.sum(row, 0, row.length)).sum();
  }

  /**
   * Σ + κ·Σ11ᵀΣ/1ᵀΣ1, with κ such that the sum of all links has the given variance. What is left
   * once that sum is known does not change, so the matrix stays positive definite.
   */
  public static double[][] withTotal(double[][] covariance, double variance) {
    double[] withSum =
        Arrays.stream(covariance).mapToDouble(row -> Loops.sum(row, 0, row.length)).toArray();
    double total = total(covariance);
    double[][] changed = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    for (int a = 0; a < changed.length; a++) {
      Loops.add(changed[a], changed.length, (variance / total - 1) * withSum[a] / total, withSum);
    }
    return Triangles.mirror(changed);
  }

  /** Breeze's {@code eigSym(A)}. Java has to name the argument that Scala passes implicitly. */
  private static synchronized Eigen eigen(double[][] rows) {
    int size = rows.length;
    double[] values = new double[size * size];
    // Breeze wants exact symmetry.
    Arrays.setAll(values, i -> (rows[i / size][i % size] + rows[i % size][i / size]) / 2);
    var found =
        eigSym.apply(
            new breeze.linalg.DenseMatrix<Object>(size, size, values),
            eigSym.EigSym_DM_Impl$.MODULE$);
    return new Eigen(
        (double[]) found.eigenvalues().data(),
        new DenseMatrix(size, size, (double[]) found.eigenvectors().data()));
  }

  /** The eigenvalues, in rising order. */
  public static double[] eigenvalues(double[][] rows) {
    return eigen(rows).values;
  }

  /** V f(Λ) Vᵀ, where A = VΛVᵀ. */
  public static double[][] mapEigenvalues(double[][] rows, DoubleUnaryOperator function) {
    return rebuilt(eigen(rows), function);
  }

  private static synchronized double[][] rebuilt(Eigen eigen, DoubleUnaryOperator function) {
    DenseMatrix diagonal =
        DenseMatrix.diag(Vectors.dense(Arrays.stream(eigen.values).map(function).toArray()));
    return rows(eigen.vectors.multiply(diagonal).multiply(eigen.vectors.transpose()));
  }

  /** The x with Ax = b, for a positive definite A. */
  public static double[] solve(double[][] rows, double[] right) {
    return Loops.combine(right, mapEigenvalues(rows, value -> 1 / value), right.length);
  }

  /**
   * The nearest matrix whose eigenvalues are no smaller than the least (Higham 1988), scaled back
   * to a correlation matrix. One that needs no change is returned as it is.
   */
  public static double[][] withEigenvaluesOver(double[][] correlation, double least) {
    Eigen eigen = eigen(correlation);
    return eigen.values[0] >= least
        ? correlation
        : rounded(withUnitDiagonal(rebuilt(eigen, value -> Math.max(least, value))));
  }

  /** A symmetric matrix of numbers near 1, without the digits that depend on the library. */
  public static double[][] rounded(double[][] rows) {
    return Triangles.mirror(Arrays.stream(rows).map(Symmetric::rounded).toArray(double[][]::new));
  }

  /** The same for a vector. */
  public static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> GRID * Math.rint(value / GRID) + 0.0).toArray();
  }
}
