package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Loops;

/**
 * What is believed of each pair's correlation, on Fisher's scale z = atanh(correlation). Both
 * matrices are symmetric, and links count from 0.
 */
public record FisherMoments(double[][] z, double[][] variance) {
  /** The correlations, with ones on the diagonal. They need not be positive definite. */
  public double[][] correlation() {
    double[][] correlation = Loops.square(z.length);
    for (int a = 0; a < z.length; a++) {
      for (int b = 0; b <= a; b++) {
        correlation[a][b] = a == b ? 1 : Math.tanh(z[a][b]);
        correlation[b][a] = correlation[a][b];
      }
    }
    return correlation;
  }
}
