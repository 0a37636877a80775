package io.linkcov.experiments.simulation;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** How far an estimated normal distribution is from the true one. */
public final class Divergence {
  private Divergence() {}

  /** The paper's equations 15 and 16: ½[ln(|Σ̂|/|Σ|) − n + tr(Σ̂⁻¹Σ) + (μ̂ − μ)ᵀΣ̂⁻¹(μ̂ − μ)]. */
  public static double of(Vector trueMean, Matrix trueCovariance, Vector mean, Matrix covariance) {
    int size = mean.size();
    double[][] estimate = Symmetric.rows(covariance);
    double[][] precision = Symmetric.mapEigenvalues(estimate, value -> 1 / value);
    double[][] truth = Symmetric.rows(trueCovariance);
    double[] offset = new double[size];
    Arrays.setAll(offset, i -> mean.apply(i) - trueMean.apply(i));
    double sum = logDeterminant(estimate) - logDeterminant(truth) - size;
    for (int i = 0; i < size; i++) {
      sum +=
          Loops.dot(precision[i], truth[i], size)
              + offset[i] * Loops.dot(precision[i], offset, size);
    }
    return sum / 2;
  }

  private static double logDeterminant(double[][] covariance) {
    return Arrays.stream(Symmetric.eigenvalues(covariance)).map(Math::log).sum();
  }
}
