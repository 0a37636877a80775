package io.linkcov.analysis.pool;

import io.linkcov.numeric.Triangles;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;

/**
 * A(X) = B for a symmetric matrix X, where A is linear and positive definite. X has n²/2 unknowns,
 * too many for A to be written out, so Commons Math's conjugate gradients solve it. They see X as a
 * vector, scaled so that A is symmetric and has a unit diagonal. All matrices are lower triangles.
 */
final class MatrixEquation extends RealLinearOperator {
  /** The residual falls by this factor, which leaves under a thousandth of a correlation. */
  private static final double PRECISION = Math.sqrt(1e-7);

  /**
   * About ten are needed where 45% of stops are skipped. The rest is what hardly any trip tells.
   */
  private static final int MOST_STEPS = 30;

  private final int size;
  private final UnaryOperator<double[][]> operator;

  /** By entry of the vector: the factors that turn it into X's entry, and A(X)'s into it. */
  private final double[] toUnknown;

  private final double[] fromImage;

  /** Takes A, and its diagonal at each row and column of X. */
  MatrixEquation(
      int size, UnaryOperator<double[][]> operator, ToDoubleBiFunction<Integer, Integer> diagonal) {
    this.size = size;
    this.operator = operator;
    toUnknown = new double[size * (size + 1) / 2];
    fromImage = new double[toUnknown.length];
    for (int a = 0, i = 0; a < size; a++) {
      for (int b = 0; b <= a; b++, i++) {
        double own = diagonal.applyAsDouble(a, b);
        toUnknown[i] = 1 / Math.sqrt(copies(a, b) * own);
        fromImage[i] = Math.sqrt(copies(a, b) / own);
      }
    }
  }

  double[][] solve(double[][] right) {
    RealVector solution = new ArrayRealVector(getRowDimension());
    try {
      // The solver counts its start as a step.
      new ConjugateGradient(MOST_STEPS + 1, PRECISION, false)
          .solveInPlace(this, scaledImage(right), solution);
    } catch (MaxCountExceededException e) {
      // The solution so far holds all that the trips determine well.
    }
    return unknowns(solution);
  }

  @Override
  public int getRowDimension() {
    return toUnknown.length;
  }

  @Override
  public int getColumnDimension() {
    return getRowDimension();
  }

  @Override
  public RealVector operate(RealVector scaled) {
    return scaledImage(operator.apply(unknowns(scaled)));
  }

  private double[][] unknowns(RealVector scaled) {
    double[][] lower = Triangles.lower(size);
    for (int a = 0, i = 0; a < size; a++) {
      for (int b = 0; b <= a; b++, i++) {
        lower[a][b] = scaled.getEntry(i) * toUnknown[i];
      }
    }
    return lower;
  }

  private RealVector scaledImage(double[][] lower) {
    double[] scaled = new double[getRowDimension()];
    for (int a = 0, i = 0; a < size; a++) {
      for (int b = 0; b <= a; b++, i++) {
        scaled[i] = lower[a][b] * fromImage[i];
      }
    }
    return new ArrayRealVector(scaled, false);
  }

  /** How often an entry stands in the whole matrix. */
  private static int copies(int a, int b) {
    return a == b ? 1 : 2;
  }
}
