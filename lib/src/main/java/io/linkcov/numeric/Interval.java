package io.linkcov.numeric;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** The ends of a 95% interval. */
public record Interval(double lo, double hi) implements Serializable {
  /** Φ⁻¹(0.975). */
  public static final double SDS = 1.959964;

  /** Under a rising function. */
  public Interval map(DoubleUnaryOperator rising) {
    return new Interval(rising.applyAsDouble(lo), rising.applyAsDouble(hi));
  }

  /** That of a normal distribution with this interval. */
  public double variance() {
    return Math.pow((hi - lo) / (2 * SDS), 2);
  }

  /** With a further, independent error of this variance. */
  public Interval widened(double variance) {
    double half = (hi - lo) / 2;
    double more = Math.sqrt(half * half + SDS * SDS * variance) - half;
    return new Interval(lo - more, hi + more);
  }

  /** The same for an error of the logarithm. */
  public Interval widenedInLogs(double variance) {
    return variance > 0 ? map(Math::log).widened(variance).map(Math::exp) : this;
  }
}
