package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Interval;
import java.io.Serializable;

/**
 * One pair's correlation with the noise of a small sample taken out. All three figures are of one
 * distribution.
 *
 * @param correlation its mean, but no further out than its 5% and 95% quantiles
 * @param chance of lying beyond ±0.05, on the side of that correlation
 */
public record ShrunkPair(double correlation, Interval interval, double chance)
    implements Serializable {
  private static final double TAIL = 0.05;

  static ShrunkPair of(NormalMixture z) {
    double mean = z.mean();
    double below = z.below(mean);
    double best = below < TAIL ? z.quantile(TAIL) : below > 1 - TAIL ? z.quantile(1 - TAIL) : mean;
    double edge = PairEstimate.fisher(Rope.HALF_WIDTH);
    return new ShrunkPair(
        Math.tanh(best),
        new Interval(z.quantile(TAIL / 2), z.quantile(1 - TAIL / 2)).map(Math::tanh),
        best >= 0 ? 1 - z.below(edge) : z.below(-edge));
  }

  /** Of a pair that no trip measures together, nothing is claimed. */
  public ShrunkPair unmeasured() {
    return new ShrunkPair(
        correlation, new Interval(Math.min(0, interval.lo()), Math.max(0, interval.hi())), 0);
  }
}
