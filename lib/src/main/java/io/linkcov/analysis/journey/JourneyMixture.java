package io.linkcov.analysis.journey;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Quantiles;
import java.io.Serializable;
import java.util.Arrays;

/**
 * One journey's time over some starts: at each it is mean + sd·Z, where Z has the journey's {@link
 * JourneyShape}.
 */
public record JourneyMixture(double[] shares, double[] means, double[] sds, JourneyShape shape)
    implements Serializable {
  /** A hundredth of a second. */
  private static final double PRECISION = 0.01;

  public double mean() {
    return Loops.dot(shares, means, shares.length);
  }

  public double sd() {
    double mean = mean();
    double variance = 0;
    for (int i = 0; i < shares.length; i++) {
      variance += shares[i] * (sds[i] * sds[i] + Math.pow(means[i] - mean, 2));
    }
    return Math.sqrt(variance);
  }

  /** The time that this share of trips stay within. */
  public double quantile(double share) {
    double score = shape.quantile(share);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < shares.length; i++) {
      least = Math.min(least, means[i] + sds[i] * score);
      most = Math.max(most, means[i] + sds[i] * score);
    }
    return positive(
        Quantiles.of(this::below, share, least, most, PRECISION),
        Arrays.stream(means).min().orElseThrow());
  }

  private double below(double seconds) {
    double share = 0;
    for (int i = 0; i < shares.length; i++) {
      share += shares[i] * shape.below((seconds - means[i]) / sds[i]);
    }
    return share;
  }

  /** No time is negative. So under a quarter of its mean, a time bends smoothly toward zero. */
  public static double positive(double seconds, double mean) {
    double knee = Math.max(1, mean) / 4;
    return seconds >= knee ? seconds : knee * knee / (2 * knee - seconds);
  }
}
