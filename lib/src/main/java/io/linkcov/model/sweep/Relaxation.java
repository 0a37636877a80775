package io.linkcov.model.sweep;

import io.linkcov.numeric.RandomStream;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Redraws standard variates on the far side of their mean: z′ = αz + √(1 − α²)·ε, with α ≤ 0 (Adler
 * 1981). Each keeps its distribution, so the posterior is unchanged. But where most of the
 * information is imputed, the chain sweeps across the posterior and no longer diffuses through it.
 */
final class Relaxation implements Serializable {
  private static final long serialVersionUID = 1;

  /** Independent draws: plain Gibbs sampling. */
  static final Relaxation NONE = new Relaxation(0);

  /**
   * The share is a rough guess, and too little relaxation costs far more than too much, so it is
   * scaled by this. The value took the fewest sweeps on Geneva's and Taipei's fits.
   */
  private static final double CAUTION = 0.08;

  /** Above this share, relaxing saved no sweeps on Geneva's fits. */
  static final double MOSTLY_MEASURED = 0.6;

  private final double alpha;
  private final double noise;

  private Relaxation(double alpha) {
    this.alpha = alpha;
    this.noise = Math.sqrt(1 - alpha * alpha);
  }

  /**
   * Young's α for two blocks, where this share of the information is not imputed. Where nearly all
   * of it is measured, relaxing would only slow the tails.
   */
  static Relaxation forMeasuredShare(double share) {
    double root = Math.sqrt(CAUTION * share);
    return share > MOSTLY_MEASURED ? NONE : new Relaxation(-(1 - root) / (1 + root));
  }

  double alpha() {
    return alpha;
  }

  /** Whether a new draw ignores the old one. */
  boolean forgets() {
    return alpha == 0;
  }

  /** Redraws a standard normal. */
  double normal(double current, RandomStream random) {
    return alpha * current + noise * random.normal();
  }

  /**
   * Sets the first entries of a row to the fresh part of a standard normal, z′ − αz, and the rest
   * to 0.
   */
  void noise(double[] row, int count, RandomStream random) {
    for (int j = 0; j < count; j++) {
      row[j] = noise * random.normal();
    }
    Arrays.fill(row, count, row.length, 0);
  }

  /** The same for the root of a χ² variate. */
  double chiNoise(double current, double degrees, RandomStream random) {
    return chi(current, degrees, random) - alpha * current;
  }

  /**
   * Redraws the root of a χ² variate. Its scaled cube root is nearly normal (Marsaglia and Tsang
   * 2000), so that is relaxed, and a Metropolis test removes the difference.
   */
  private double chi(double current, double degrees, RandomStream random) {
    if (forgets()) {
      return Math.sqrt(random.chiSquared(degrees));
    }
    double d = degrees / 2 - 1.0 / 3;
    double spread = 3 * Math.sqrt(d);
    // Java's cbrt is several times slower than this.
    double root = Math.exp(Math.log(current * current / (2 * d)) / 3);
    double z = (root - 1) * spread;
    double nextZ = normal(z, random);
    double nextRoot = 1 + nextZ / spread;
    if (nextRoot <= 0) {
      return current;
    }
    double cube = nextRoot * nextRoot * nextRoot;
    double logOdds =
        (nextZ * nextZ - z * z) / 2
            + d * (root * root * root - cube + 3 * Math.log(nextRoot / root));
    double uniform = random.uniform();
    // eˣ ≥ 1 + x settles nearly every test without the exponential.
    return uniform < 1 + logOdds || uniform < Math.exp(logOdds) ? Math.sqrt(2 * d * cube) : current;
  }
}
