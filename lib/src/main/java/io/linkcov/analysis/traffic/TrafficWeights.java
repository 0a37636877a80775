package io.linkcov.analysis.traffic;

import io.linkcov.numeric.Loops;
import java.io.Serializable;

/**
 * How much the other buses tell: the coefficients of the {@link TrafficFeatures}' two regressions.
 *
 * @param values those of the surprise, and then those of its square
 */
public record TrafficWeights(double[] values) implements Serializable {
  public static final int COUNT = TrafficFeatures.SHIFT_INPUTS + TrafficFeatures.SPREAD_INPUTS;

  /** Other buses tell nothing. */
  public static final TrafficWeights NONE = new TrafficWeights(new double[COUNT]);

  /** However calm the street has been, a link keeps this share of its variance. */
  private static final double LEAST_VARIANCE = 0.6;

  /** By how many of its sds a link ahead is expected to be slower. */
  public double shift(TrafficFeatures features, int link) {
    return Loops.dot(values, features.shiftInputs(link), TrafficFeatures.SHIFT_INPUTS);
  }

  /** By what factor its sd is wider. */
  public double widening(TrafficFeatures features, int link) {
    double[] inputs = features.spreadInputs(link);
    double variance = 1;
    for (int i = 0; i < inputs.length; i++) {
      variance += values[TrafficFeatures.SHIFT_INPUTS + i] * inputs[i];
    }
    return Math.sqrt(Math.max(LEAST_VARIANCE, variance));
  }
}
