package io.linkcov.analysis.spread;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * A journey's sd over what independent links would give, with the clock taken out.
 *
 * @param lo the lower end of its 95% interval
 */
public record Widening(double ratio, double lo, double hi) implements Serializable {
  /**
   * A route has up to about 25 fits, and one of them would often pass a test at 2.5% by chance. So
   * the interval reaches down to 1 unless the evidence passes at this level: 5% over 25.
   */
  private static final double LEVEL_TO_BE_WIDER = 0.002;

  /** The squared ratio is taken to be a scaled χ², whose logarithm has the given variance. */
  static Widening of(double squared, double logVariance) {
    double degrees = Math.max(1, 2 / logVariance);
    ChiSquaredDistribution chi = new ChiSquaredDistribution(null, degrees, 1e-6);
    DoubleUnaryOperator bound =
        share -> Math.sqrt(squared * degrees / chi.inverseCumulativeProbability(share));
    double lo = bound.applyAsDouble(0.975);
    return new Widening(
        Math.sqrt(squared),
        bound.applyAsDouble(1 - LEVEL_TO_BE_WIDER) > 1 ? lo : Math.min(1, lo),
        bound.applyAsDouble(0.025));
  }
}
