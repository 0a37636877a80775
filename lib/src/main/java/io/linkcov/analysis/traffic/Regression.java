package io.linkcov.analysis.traffic;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The normal equations XᵀX and Xᵀy of a ridge regression in two steps: first on some known inputs,
 * and then of what those leave on the others. The sums of different routes add up.
 *
 * @param products the lower triangle of [X y]ᵀ[X y], with the known inputs first
 */
record Regression(int known, double[][] products) implements Serializable {
  static Regression empty(int known, int others) {
    return new Regression(known, Triangles.lower(known + others + 1));
  }

  void add(double weight, double[] knownInputs, double[] otherInputs, double outcome) {
    double[] row = Arrays.copyOf(knownInputs, products.length);
    System.arraycopy(otherInputs, 0, row, known, otherInputs.length);
    row[row.length - 1] = outcome;
    for (int i = 0; i < row.length; i++) {
      Loops.add(products[i], i + 1, weight * row[i], row);
    }
  }

  Regression plus(Regression other) {
    Regression total = new Regression(known, Triangles.lower(products.length));
    for (int i = 0; i < products.length; i++) {
      Loops.add(total.products[i], i + 1, 1, products[i]);
      Loops.add(total.products[i], i + 1, 1, other.products[i]);
    }
    return total;
  }

  /** The coefficients of the known inputs by themselves. */
  double[] ofKnown() {
    return solve(0, known, products[products.length - 1], 1);
  }

  /**
   * Those of the other inputs, each with a normal prior whose variance is the error's over ridge.
   */
  double[] ofOthers(double ridge) {
    double[] first = ofKnown();
    double[] left = products[products.length - 1].clone();
    for (int i = known; i < products.length - 1; i++) {
      left[i] -= Loops.dot(products[i], first, known);
    }
    return solve(known, products.length - 1, left, ridge);
  }

  private double[] solve(int from, int to, double[] right, double ridge) {
    double[][] gram = Triangles.lower(to - from);
    for (int i = from; i < to; i++) {
      System.arraycopy(products[i], from, gram[i - from], 0, i - from + 1);
      gram[i - from][i - from] += ridge;
    }
    return Symmetric.rounded(
        Symmetric.solve(Triangles.mirror(gram), Arrays.copyOfRange(right, from, to)));
  }
}
