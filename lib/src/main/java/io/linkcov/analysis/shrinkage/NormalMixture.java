package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Quantiles;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/** What is believed of one number: normal distributions with weights that add up to 1. */
record NormalMixture(double[] weights, double[] means, double[] sds) {
  /** Φ is tabulated out to where its tail is under 1e-8, and is right to 1e-5 between entries. */
  private static final double REACH = 6;

  private static final double STEP = 0.015625;
  private static final double[] PHI =
      IntStream.rangeClosed(0, (int) (2 * REACH / STEP))
          .mapToDouble(i -> 0.5 * Erf.erfc((REACH - i * STEP) / Math.sqrt(2)))
          .toArray();

  /** Far finer than any correlation is known. */
  private static final double PRECISION = 1e-5;

  double mean() {
    return Loops.dot(weights, means, weights.length);
  }

  double variance() {
    double mean = mean();
    double variance = 0;
    for (int k = 0; k < weights.length; k++) {
      variance += weights[k] * (sds[k] * sds[k] + Math.pow(means[k] - mean, 2));
    }
    return variance;
  }

  /** The chance of lying below a value. */
  double below(double value) {
    double chance = 0;
    for (int k = 0; k < weights.length; k++) {
      double place = ((value - means[k]) / sds[k] + REACH) / STEP;
      int entry = (int) place;
      chance +=
          weights[k]
              * (place <= 0
                  ? 0
                  : entry >= PHI.length - 1
                      ? 1
                      : PHI[entry] + (place - entry) * (PHI[entry + 1] - PHI[entry]));
    }
    return Math.min(1, chance);
  }

  double quantile(double share) {
    // Cantelli's inequality bounds it.
    double sd = Math.sqrt(variance());
    return Quantiles.of(
        this::below,
        share,
        mean() - sd * Math.sqrt((1 - share) / share),
        mean() + sd * Math.sqrt(share / (1 - share)),
        PRECISION);
  }

  /** On Fisher's scale, that of the period's correlation, by the delta method. */
  NormalMixture with(ClockPart clock) {
    double[] moved = new double[weights.length];
    double[] scaled = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      double rest = Math.tanh(means[k]);
      moved[k] = PairEstimate.fisher(clock.total(rest));
      double slope = Math.pow(Math.cosh(moved[k]), 2) * clock.kept() * (1 - rest * rest);
      scaled[k] = Math.sqrt(Math.pow(slope * sds[k], 2) + clock.variance());
    }
    return new NormalMixture(weights, moved, scaled);
  }
}
