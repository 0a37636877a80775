package io.linkcov.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The quantiles of samples and of distribution functions. */
public final class Quantiles {
  private static final int MOST_STEPS = 200;

  private Quantiles() {}

  /** The value at which a distribution function reaches a share, between two bounds on it. */
  public static double of(
      DoubleUnaryOperator distribution, double share, double least, double most, double precision) {
    double above = most - least <= precision ? 0 : distribution.applyAsDouble(most) - share;
    if (above <= 0) {
      return most;
    }
    double below = distribution.applyAsDouble(least) - share;
    // The solver asks for both ends again.
    return below >= 0
        ? least
        : new PegasusSolver(precision)
            .solve(
                MOST_STEPS,
                x -> x == least ? below : x == most ? above : distribution.applyAsDouble(x) - share,
                least,
                most);
  }

  /** Of a sample, as SQL's {@code percentile} has it. Takes a percent. */
  public static double percentile(double[] values, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(values, percent);
  }
}
