package io.linkcov.analysis.clock;

import io.linkcov.numeric.Loops;

/** Noisy values through the day, summed by the steps of a {@link DayAxis}. */
public final class Series {
  final double[] precisions = new double[DayAxis.STEPS];
  final double[] sums = new double[DayAxis.STEPS];
  private double squares;
  private double mostPrecise;
  int count;

  /** Takes a value, and one over a guess at its variance. */
  public void add(int step, double precision, double value) {
    if (precision > 0) {
      precisions[step] += precision;
      sums[step] += precision * value;
      squares += precision * value * value;
      mostPrecise = Math.max(mostPrecise, precision);
      count++;
    }
  }

  void addAll(Series other) {
    if (other.count > 0) {
      Loops.add(precisions, DayAxis.STEPS, 1, other.precisions);
      Loops.add(sums, DayAxis.STEPS, 1, other.sums);
      squares += other.squares;
      mostPrecise = Math.max(mostPrecise, other.mostPrecise);
      count += other.count;
    }
  }

  /** The variance of the best value, which is the unit of a curve's. */
  double noise() {
    return count > 0 ? 1 / mostPrecise : 0;
  }

  /** The weighted squares about each step's own mean. */
  double withinSteps() {
    double between = 0;
    for (int step = 0; step < DayAxis.STEPS; step++) {
      between += precisions[step] > 0 ? sums[step] * sums[step] / precisions[step] : 0;
    }
    return Math.max(0, squares - between);
  }
}
