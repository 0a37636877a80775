package io.linkcov.analysis.shrinkage;

/**
 * One correlation on Fisher's scale z = atanh(r), where its error is close to normal. Links count
 * from 0, and a is the earlier.
 *
 * @param variance how far z may be from the truth, squared
 */
public record PairEstimate(int a, int b, double z, double variance) {
  /** Keeps atanh finite. */
  private static final double LARGEST = 0.9999;

  public int lag() {
    return b - a;
  }

  public static double fisher(double correlation) {
    double r = Math.max(-LARGEST, Math.min(LARGEST, correlation));
    return 0.5 * Math.log((1 + r) / (1 - r));
  }
}
