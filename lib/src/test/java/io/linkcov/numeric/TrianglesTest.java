package io.linkcov.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Against Commons Math. */
@ParameterizedClass
@ValueSource(ints = {1, 2, 3, 4, 5, 7, 8, 13, 30, 63, 131})
class TrianglesTest {
  private final int size;
  private final RealMatrix symmetric;
  private final RealMatrix lower;

  TrianglesTest(int size) {
    this.size = size;
    Random random = new Random(size);
    RealMatrix trips = MatrixUtils.createRealMatrix(size, size + 5);
    IntStream.range(0, size)
        .forEach(i -> trips.setRow(i, random.doubles(size + 5, -1, 1).toArray()));
    symmetric = trips.multiply(trips.transpose());
    lower = new CholeskyDecomposition(symmetric, 1e-9, 1e-12).getL();
  }

  private static double[][] rows(RealMatrix matrix) {
    double[][] rows = Triangles.lower(matrix.getRowDimension());
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(matrix.getRow(i), 0, rows[i], 0, i + 1);
    }
    return rows;
  }

  /** A triangular result must also have its zeros above the diagonal. */
  private static void assertTriangle(double[][] found, RealMatrix expected) {
    double[][] rows = rows(expected);
    assertThat(found.length).isEqualTo(rows.length);
    for (int i = 0; i < rows.length; i++) {
      assertThat(found[i]).as("row %d", i).containsExactly(rows[i], within(1e-9));
    }
  }

  private static void assertSymmetric(double[][] found, RealMatrix expected) {
    assertThat(MatrixUtils.createRealMatrix(Triangles.mirror(found)).subtract(expected).getNorm())
        .isLessThan(1e-8);
  }

  @Test
  void factorises() {
    assertTriangle(Triangles.cholesky(rows(symmetric)), lower);
    assertTriangle(Triangles.cholesky(rows(symmetric), leftovers()), lower);
    double[][] echelon = leftovers();
    Echelon.factor(rows(symmetric), size, echelon);
    assertTriangle(echelon, lower);
  }

  private double[][] leftovers() {
    double[][] rows = Triangles.lower(size);
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 7));
    return rows;
  }

  @Test
  void refusesWhatIsNoCovariance() {
    for (double entry : new double[] {-1, Double.NaN}) {
      double[][] rows = rows(symmetric);
      rows[size / 2][size / 2] = entry;
      assertThatThrownBy(() -> Triangles.cholesky(rows))
          .hasMessageContaining("not positive definite");
    }
  }

  @Test
  void multiplies() {
    assertSymmetric(Triangles.timesTranspose(rows(lower)), symmetric);
    RealMatrix leading = lower.getSubMatrix(0, size * 3 / 4, 0, size * 3 / 4);
    assertSymmetric(
        Triangles.transposeTimes(rows(lower), size * 3 / 4 + 1),
        leading.transpose().multiply(leading));
    double[][] sum = rows(lower);
    Triangles.addProduct(rows(lower), rows(lower), 0, size, sum);
    assertTriangle(sum, lower.add(lower.multiply(lower)));
  }

  @Test
  void inverts() {
    assertTriangle(Triangles.inverse(rows(lower)), MatrixUtils.inverse(lower));
    assertSymmetric(Triangles.precision(rows(lower)), MatrixUtils.inverse(symmetric));
  }

  @Test
  void dividesOnlyTheRowsAndColumnsAskedFor() {
    int from = size / 4;
    int last = size * 3 / 4;
    RealMatrix block = lower.getSubMatrix(from, size - 1, 0, last);
    RealMatrix expected = lower.copy();
    expected.setSubMatrix(
        block.multiply(MatrixUtils.inverse(lower.getSubMatrix(0, last, 0, last))).getData(),
        from,
        0);
    double[][] rows = rows(lower);
    Triangles.divide(rows, from, rows(lower), last + 1);
    assertTriangle(rows, expected);
  }
}
