package io.linkcov.analysis.clock;

import org.jspecify.annotations.Nullable;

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
    return filter(series, fading(series), null);
  }

  /** What the filter found at each occupied step, for the way back. */
  private record Innovations(double[] gains, double[] ofValues, double[] ofOnes) {}

  /** The share of the process that is left after each gap of the series. */
  private double[] fading(Series series) {
    double fade = fade();
    double[] kept = new double[series.occupied().longestGap() + 1];
    kept[0] = 1;
    for (int gap = 1; gap < kept.length; gap++) {
      kept[gap] = fade * kept[gap - 1];
    }
    return kept;
  }

  private double fade() {
    return Math.exp(-DayAxis.STEP_SECONDS / lengthSeconds);
  }

  /**
   * The state's variance is carried as doubt/determinant, so that no step waits for the division of
   * the one before.
   */
  private Filtered filter(Series series, double[] fading, @Nullable Innovations found) {
    Series.Occupied values = series.occupied();
    int[] steps = values.steps();
    double stationary = variance * series.noise();
    double doubt = stationary;
    double determinant = 1;
    double logDeterminant = 0;
    double ofValues = 0;
    double ofOnes = 0;
    double squares = values.withinSteps();
    double cross = 0;
    double ones = 0;
    for (int i = 0; i < steps.length; i++) {
      double kept = fading[i == 0 ? 0 : steps[i] - steps[i - 1]];
      double precision = values.precisions()[i];
      doubt = stationary * (1 - kept * kept) * determinant + kept * kept * doubt;
      double grown = determinant + precision * doubt;
      double share = precision / grown;
      double weight = share * determinant;
      double gain = share * doubt;
      double newValue = values.means()[i] - kept * ofValues;
      double newOne = 1 - kept * ofOnes;
      squares += weight * newValue * newValue;
      cross += weight * newValue * newOne;
      ones += weight * newOne * newOne;
      ofValues = kept * (1 - gain) * ofValues + gain * values.means()[i];
      ofOnes = kept * (1 - gain) * ofOnes + gain;
      if (found != null) {
        found.gains[i] = gain;
        found.ofValues[i] = weight * newValue;
        found.ofOnes[i] = weight * newOne;
      }
      determinant = grown;
      // Logarithms are dear, so one is taken only before the product overflows.
      if (determinant > 1e200) {
        logDeterminant += Math.log(determinant);
        doubt /= determinant;
        determinant = 1;
      }
    }
    return new Filtered(
        new Evidence(series.count, squares, logDeterminant + Math.log(determinant)),
        cross,
        ones,
        series.noise());
  }

  /** The posterior mean at each step. */
  public double[] smooth(Series series) {
    return smooth(series, 1);
  }

  /**
   * The average of the posterior means under some multiples of the variance. Each is its level plus
   * Σₛ k(s, t)·αₛ, where α = K⁻¹(y − level) comes from the disturbance smoother (Durbin and Koopman
   * 2012, section 4.5).
   */
  double[] smooth(Series series, double... multiples) {
    int[] steps = series.occupied().steps();
    double[] fading = fading(series);
    Innovations found =
        new Innovations(
            new double[steps.length], new double[steps.length], new double[steps.length]);
    double[] pulls = new double[DayAxis.STEPS];
    double middles = 0;
    for (double multiple : multiples) {
      GaussianProcess process = new GaussianProcess(level, multiple * variance, lengthSeconds);
      double middle = process.filter(series, fading, found).meanLevel(level);
      double scale = process.variance * series.noise() / multiples.length;
      double later = 0;
      for (int i = steps.length - 1; i >= 0; i--) {
        double own = found.ofValues[i] - middle * found.ofOnes[i];
        double kept = fading[i == 0 ? 0 : steps[i] - steps[i - 1]];
        pulls[steps[i]] += scale * (own - found.gains[i] * later);
        later = kept * own + kept * (1 - found.gains[i]) * later;
      }
      middles += middle / multiples.length;
    }
    return spread(pulls, middles);
  }

  /** A level, and each step's pull fading away on both sides of it. */
  private double[] spread(double[] pulls, double middle) {
    double fade = fade();
    double[] curve = new double[pulls.length];
    double earlier = 0;
    double later = 0;
    for (int step = 0, back = pulls.length - 1; back >= 0; step++, back--) {
      earlier = fade * earlier + pulls[step];
      curve[step] += middle + earlier;
      curve[back] += later;
      later = fade * (later + pulls[back]);
    }
    return curve;
  }
}
