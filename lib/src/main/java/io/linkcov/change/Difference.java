package io.linkcov.change;

import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;

/**
 * A figure after less the same figure before. Its error is a sum of one independent part from each
 * date, whose squares give its variance: the cluster-robust variance of Liang and Zeger (1986).
 * Differences on the same dates can be added, and their covariance then comes with them.
 */
record Difference(double value, Errors before, Errors after) implements Serializable {
  /**
   * One side's part of the error.
   *
   * @param byDate for each date of its window. They are NaN where there are too few to tell
   * @param dates how many dates of equal weight they are worth
   */
  record Errors(double[] byDate, double dates) implements Serializable {
    double variance() {
      return Loops.dot(byDate, byDate, byDate.length);
    }

    Errors times(double factor) {
      return new Errors(Arrays.stream(byDate).map(error -> factor * error).toArray(), dates);
    }

    Errors plus(Errors other, double factor) {
      double[] sum = byDate.clone();
      Loops.add(sum, sum.length, factor, other.byDate);
      return new Errors(sum, dates);
    }
  }

  /** Times are logged in seconds or finer, so an error under this is rounding. */
  private static final double NO_ERROR = 1e-9;

  Difference times(double factor) {
    return new Difference(factor * value, before.times(factor), after.times(factor));
  }

  /** It keeps its own degrees of freedom. */
  Difference plus(Difference other, double factor) {
    return new Difference(
        value + factor * other.value,
        before.plus(other.before, factor),
        after.plus(other.after, factor));
  }

  double standardError() {
    return Math.max(NO_ERROR, Math.sqrt(before.variance() + after.variance()));
  }

  /** Student's t, with the degrees of freedom of Welch (1947). */
  private TDistribution student() {
    double freedom =
        Math.pow(before.variance() + after.variance(), 2)
            / (Math.pow(before.variance(), 2) / (before.dates - 1)
                + Math.pow(after.variance(), 2) / (after.dates - 1));
    return new TDistribution(null, freedom >= 1 ? freedom : 1);
  }

  Shift estimate() {
    double half =
        Double.isNaN(standardError())
            ? Double.NaN
            : standardError() * student().inverseCumulativeProbability(0.975);
    return new Shift(value, value - half, value + half);
  }

  /**
   * The size of a standard normal number that is as rare as this difference would be, had nothing
   * changed. NaN without an interval.
   */
  double normalScore() {
    if (Double.isNaN(standardError())) {
      return Double.NaN;
    }
    double tail = student().cumulativeProbability(-Math.abs(value) / standardError());
    return Math.sqrt(2) * Erf.erfcInv(Math.max(1e-15, 2 * tail));
  }
}
