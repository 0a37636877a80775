package io.linkcov.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.PegasusSolver;

/** Inverts distribution functions. */
public final class Quantiles {
  private static final int MOST_STEPS = 200;

  private Quantiles() {}

  /** The value at which a distribution function reaches a share, between two bounds on it. */
  public static double of(
      DoubleUnaryOperator distribution, double share, double least, double most, double precision) {
    if (most - least <= precision || distribution.applyAsDouble(most) <= share) {
      return most;
    }
    return distribution.applyAsDouble(least) >= share
        ? least
        : new PegasusSolver(precision)
            .solve(MOST_STEPS, x -> distribution.applyAsDouble(x) - share, least, most);
  }
}
