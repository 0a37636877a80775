package io.linkcov.simulation;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** How far an estimated normal distribution is from the true one. */
public final class Divergence {
  private Divergence() {}

  /** The paper's KL divergence: ½[ln(|Σ̂|/|Σ|) − n + tr(Σ̂⁻¹Σ) + (μ̂ − μ)ᵀΣ̂⁻¹(μ̂ − μ)]. */
  public static double of(Vector trueMean, Matrix trueCovariance, Vector mean, Matrix covariance) {
    int size = mean.size();
    double[][] estimated = Triangles.cholesky(Symmetric.rows(covariance));
    double[][] precision = Triangles.precision(estimated);
    double[][] truth = Symmetric.rows(trueCovariance);
    double[][] trueFactor = Triangles.cholesky(truth);
    double[] offset = new double[size];
    Arrays.setAll(offset, i -> mean.apply(i) - trueMean.apply(i));
    Triangles.forward(estimated, offset);
    double sum = Loops.dot(offset, offset, size) - size;
    for (int i = 0; i < size; i++) {
      sum +=
          Loops.dot(precision[i], truth[i], size)
              + 2 * Math.log(estimated[i][i] / trueFactor[i][i]);
    }
    return sum / 2;
  }
}
