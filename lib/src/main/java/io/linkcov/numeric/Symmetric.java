package io.linkcov.numeric;

import breeze.generic.UFunc;
import breeze.linalg.eigSym;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrices$;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.linalg.Vectors$;

/** Work on symmetric matrices that runs once per fit, and so goes through MLlib and Breeze. */
public final class Symmetric {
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

  /** Breeze keeps its solver in a nested Scala object, which Java source cannot name. */
  @SuppressWarnings("unchecked")
  private static UFunc.UImpl<
          ?,
          breeze.linalg.DenseMatrix<Object>,
          eigSym.EigSym<breeze.linalg.DenseVector<Object>, breeze.linalg.DenseMatrix<Object>>>
      eigenSolver() {
    try {
      return (UFunc.UImpl<
              ?,
              breeze.linalg.DenseMatrix<Object>,
              eigSym.EigSym<breeze.linalg.DenseVector<Object>, breeze.linalg.DenseMatrix<Object>>>)
          Class.forName("breeze.linalg.eigSym$EigSym_DM_Impl$").getField("MODULE$").get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Spark's Breeze has no symmetric eigensolver", e);
    }
  }

  /** The mean of A and Aᵀ, since Breeze wants exact symmetry. */
  private static breeze.linalg.DenseMatrix<Object> breeze(double[][] rows) {
    int size = rows.length;
    double[] values = new double[size * size];
    Arrays.setAll(values, i -> (rows[i / size][i % size] + rows[i % size][i / size]) / 2);
    return (breeze.linalg.DenseMatrix<Object>) new DenseMatrix(size, size, values).asBreeze();
  }

  /**
   * V f(Λ) Vᵀ, where A = VΛVᵀ. Threads take turns, since MLlib's {@link NativeLibrary} may have no
   * locks.
   */
  public static synchronized double[][] mapEigenvalues(
      double[][] rows, DoubleUnaryOperator function) {
    var eigen = eigenSolver().apply(breeze(rows));
    DenseMatrix vectors = (DenseMatrix) Matrices$.MODULE$.fromBreeze(eigen.eigenvectors());
    double[] values =
        Arrays.stream(Vectors$.MODULE$.fromBreeze(eigen.eigenvalues()).toArray())
            .map(function)
            .toArray();
    return rows(
        vectors.multiply(DenseMatrix.diag(Vectors.dense(values))).multiply(vectors.transpose()));
  }

  /** A correlation matrix with its eigenvalues raised to about the least, if any lies below it. */
  public static double[][] withEigenvaluesOver(double[][] correlation, double least) {
    double[][] lowered = Arrays.stream(correlation).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < lowered.length; i++) {
      lowered[i][i] -= least;
    }
    try {
      // A Cholesky factor settles the usual case far more cheaply than eigenvalues do.
      Triangles.cholesky(lowered);
      return correlation;
    } catch (ArithmeticException e) {
      return withUnitDiagonal(mapEigenvalues(correlation, value -> Math.max(least, value)));
    }
  }
}
