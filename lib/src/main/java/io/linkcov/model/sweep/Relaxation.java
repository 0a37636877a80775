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
    double root = cubeRoot(current * current / (2 * d));
    double z = (root - 1) * spread;
    double nextZ = normal(z, random);
    double nextRoot = 1 + nextZ / spread;
    if (nextRoot <= 0) {
      return current;
    }
    double cube = nextRoot * nextRoot * nextRoot;
    double uniform = random.uniform();
    // The log odds are h(t′) − h(t), where t = root − 1 and h = 3d·(ln(1 + t) − t + t²/2 − t³/3).
    // That lies between 0 and −3d·t⁴/(4·min(1, 1 + t)), which settles nearly every test without a
    // logarithm.
    double square = (nextRoot - 1) * (nextRoot - 1);
    boolean accepted =
        (1 - uniform) * (nextRoot < 1 ? nextRoot : 1) > 0.75 * d * square * square
            || uniform
                < Math.exp(
                    (nextZ * nextZ - z * z) / 2
                        + d * (root * root * root - cube + 3 * Math.log(nextRoot / root)));
    return accepted ? Math.sqrt(2 * d * cube) : current;
  }

  /** Near 1, three of Halley's steps give 12 digits, in a fraction of the time of Java's own. */
  private static double cubeRoot(double value) {
    if (!(value > 0.25 && value < 4)) {
      return Math.cbrt(value);
    }
    double root = (1 + 2 * value) / (2 + value);
    for (int step = 0; step < 2; step++) {
      double cube = root * root * root;
      root *= (cube + 2 * value) / (2 * cube + value);
    }
    return root;
  }
}
