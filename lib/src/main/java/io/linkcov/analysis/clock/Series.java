package io.linkcov.analysis.clock;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Noisy values through the day, summed by the steps of a {@link DayAxis}. */
public final class Series {
  final double[] precisions = new double[DayAxis.STEPS];
  final double[] sums = new double[DayAxis.STEPS];
  private double squares;
  private double mostPrecise;
  private @Nullable Occupied occupied;
  int count;

  /** Takes a value, and one over a guess at its variance. */
  public void add(int step, double precision, double value) {
    if (precision > 0) {
      precisions[step] += precision;
      sums[step] += precision * value;
      squares += precision * value * value;
      mostPrecise = Math.max(mostPrecise, precision);
      count++;
      occupied = null;
    }
  }

  /**
   * The steps that have a value, in their order.
   *
   * @param means each one's weighted mean
   * @param longestGap the most steps from one to the next
   */
  record Occupied(
      int[] steps, double[] precisions, double[] means, int longestGap, double withinSteps) {}

  Occupied occupied() {
    if (occupied == null) {
      int[] steps = new int[Math.min(count, DayAxis.STEPS)];
      double[] weights = new double[steps.length];
      double[] means = new double[steps.length];
      int size = 0;
      int longestGap = 0;
      double between = 0;
      for (int step = 0; step < DayAxis.STEPS; step++) {
        if (precisions[step] > 0) {
          longestGap = Math.max(longestGap, size == 0 ? 0 : step - steps[size - 1]);
          steps[size] = step;
          weights[size] = precisions[step];
          means[size] = sums[step] / precisions[step];
          between += sums[step] * means[size++];
        }
      }
      occupied =
          new Occupied(
              Arrays.copyOf(steps, size),
              weights,
              means,
              longestGap,
              Math.max(0, squares - between));
    }
    return occupied;
  }

  /** The variance of the best value, which is the unit of a curve's. */
  double noise() {
    return count > 0 ? 1 / mostPrecise : 0;
  }

  /** The weighted squares about each step's own mean. */
  double withinSteps() {
    return occupied().withinSteps;
  }
}
