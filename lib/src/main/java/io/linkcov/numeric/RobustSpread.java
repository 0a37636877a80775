package io.linkcov.numeric;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A centre and a spread that a few wild values do not move.
 *
 * @param sd the median absolute deviation, scaled to equal the sd of a normal sample
 */
public record RobustSpread(int count, double median, double sd) implements Serializable {
  /** 1 / Φ⁻¹(3/4). */
  private static final double NORMAL_SCALE = 1.4826;

  public static RobustSpread of(double[] values) {
    double median = median(values);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, i -> Math.abs(values[i] - median));
    return new RobustSpread(values.length, median, NORMAL_SCALE * median(deviations));
  }

  /** The median of at least one value. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
