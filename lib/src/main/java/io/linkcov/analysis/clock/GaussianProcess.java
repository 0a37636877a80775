package io.linkcov.analysis.clock;

import java.util.Arrays;

/**
 * A prior on a curve through the day: a level, and an Ornstein–Uhlenbeck process about it. Its
 * covariance is k(s, t) = σ²·(level + variance·e^(−|s − t|/length)), where σ² is the noise of one
 * value. The process is Markov, so a Kalman filter gives its likelihood and its posterior mean in
 * one pass (Hartikainen and Särkkä 2010).
 */
public record GaussianProcess(double level, double variance, double lengthSeconds) {
  /**
   * What a likelihood needs of some series, for their covariance K with the noise. It adds up.
   *
   * @param squares yᵀK⁻¹y
   */
  public record Evidence(double count, double squares, double logDeterminant) {
    /** The guess at the noise is worth two values, so that a series of one or two has a scale. */
    public static final Evidence GUESS = new Evidence(2, 2, 0);

    public Evidence plus(Evidence other) {
      return new Evidence(
          count + other.count, squares + other.squares, logDeterminant + other.logDeterminant);
    }

    /** With σ² integrated out, and up to a constant. */
    public double logLikelihood() {
      return -(count * Math.log(squares) + logDeterminant) / 2;
    }
  }

  /** The filter's sums for the values y and for a column of ones, without the level. */
  record Filtered(Evidence evidence, double cross, double ones, double noise) {
    /** By Woodbury's identity. */
    Evidence withLevel(double level) {
      return new Evidence(
          evidence.count,
          evidence.squares - cross * meanLevel(level),
          evidence.logDeterminant + Math.log1p(level * noise * ones));
    }

    double meanLevel(double level) {
      return level * noise * cross / (1 + level * noise * ones);
    }
  }

  public Evidence evidence(Series series) {
    return filter(series).withLevel(level);
  }

  Filtered filter(Series series) {
    double stationary = variance * series.noise();
    double fade = Math.exp(-DayAxis.STEP_SECONDS / lengthSeconds);
    double doubt = stationary;
    double ofValues = 0;
    double ofOnes = 0;
    double squares = series.withinSteps();
    double cross = 0;
    double ones = 0;
    double logDeterminant = 0;
    double determinant = 1;
    double kept = 1;
    for (int step = 0; step < DayAxis.STEPS; step++) {
      kept *= fade;
      double precision = series.precisions[step];
      if (precision > 0) {
        doubt = stationary + kept * kept * (doubt - stationary);
        double growth = 1 + precision * doubt;
        double weight = precision / growth;
        double newValue = series.sums[step] / precision - kept * ofValues;
        double newOne = 1 - kept * ofOnes;
        squares += weight * newValue * newValue;
        cross += weight * newValue * newOne;
        ones += weight * newOne * newOne;
        ofValues = kept * ofValues + doubt * weight * newValue;
        ofOnes = kept * ofOnes + doubt * weight * newOne;
        doubt /= growth;
        kept = 1;
        // Logarithms are most of the cost, so one is taken only before the product overflows.
        determinant *= growth;
        if (determinant > 1e200) {
          logDeterminant += Math.log(determinant);
          determinant = 1;
        }
      }
    }
    return new Filtered(
        new Evidence(series.count, squares, logDeterminant + Math.log(determinant)),
        cross,
        ones,
        series.noise());
  }

  /** The posterior mean at each step, by Rauch, Tung and Striebel's smoother. */
  public double[] smooth(Series series) {
    double middle = filter(series).meanLevel(level);
    double stationary = variance * series.noise();
    double fade = Math.exp(-DayAxis.STEP_SECONDS / lengthSeconds);
    double[] curve = new double[DayAxis.STEPS];
    double[] gains = new double[DayAxis.STEPS];
    double mean = 0;
    double doubt = stationary;
    for (int step = 0; stationary > 0 && step < DayAxis.STEPS; step++) {
      doubt /= 1 + series.precisions[step] * doubt;
      curve[step] = mean + doubt * (series.sums[step] - series.precisions[step] * (middle + mean));
      double ahead = stationary + fade * fade * (doubt - stationary);
      gains[step] = fade * doubt / ahead;
      mean = fade * curve[step];
      doubt = ahead;
    }
    for (int step = DayAxis.STEPS - 2; step >= 0; step--) {
      curve[step] += gains[step] * (curve[step + 1] - fade * curve[step]);
    }
    Arrays.setAll(curve, step -> middle + curve[step]);
    return curve;
  }
}
