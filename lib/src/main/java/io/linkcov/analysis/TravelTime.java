package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.journey.JourneyMixture;
import java.io.Serializable;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a journey's time, in seconds. Real times have a long right tail, and none is
 * negative. That of {@link JourneyTimes} has the shape of the route's own trips, and a forecast is
 * a shifted gamma with a given mean, standard deviation and skew.
 */
public final class TravelTime implements Serializable {
  private static final long serialVersionUID = 1;

  /** Up to this skew, Wilson and Hilferty's cube gives a gamma's quantiles to 0.02 sd. */
  private static final double MILD_SKEW = 2;

  /** A time of zero has no distribution of this kind. */
  private static final double LEAST_MEAN = 0.5;

  /** A gamma of this skew is as good as normal, and its functions still converge quickly. */
  private static final double LEAST_SKEW = 0.1;

  /** Below this, ratios of tails lose their digits. The tail is exponential by then. */
  private static final double SMALLEST_TAIL = 1e-12;

  /**
   * Real delays have a heavier tail than a gamma. With a power law of index 4, a bus that is x late
   * is expected to take x/3 more.
   */
  private static final double FURTHER_DELAY = 1.0 / 3;

  /** The normal quantiles that divide a distribution into equal slices. */
  private static final double[] SLICES =
      IntStream.range(0, 100).mapToDouble(i -> normalQuantile((i + 0.5) / 100)).toArray();

  private static final Map<Double, Double> USUAL_QUANTILES =
      Stream.of(0.05, 0.5, 0.85, 0.95)
          .collect(Collectors.toMap(share -> share, TravelTime::normalQuantile));

  /** Far finer than any share is known. */
  private static final double SHARE_PRECISION = 1e-5;

  private final double mean;
  private final double sd;
  private final double skew;

  private final @Nullable JourneyMixture mixture;

  private TravelTime(double mean, double sd, double skew, @Nullable JourneyMixture mixture) {
    this.mean = mean;
    this.sd = sd;
    this.skew = skew;
    this.mixture = mixture;
  }

  static TravelTime of(JourneyMixture mixture) {
    return new TravelTime(mixture.mean(), mixture.sd(), 0, mixture);
  }

  /** The skew is raised, where it must be, until the distribution starts at zero or later. */
  static TravelTime skewed(double mean, double sd, double skew) {
    return over(0, mean, sd, skew);
  }

  /** The same for one that starts at the given time or later. A gamma starts 2·sd/skew early. */
  static TravelTime over(double least, double mean, double sd, double skew) {
    double above = Math.max(least + LEAST_MEAN, mean);
    return new TravelTime(above, sd, Math.max(skew, 2 * sd / (above - least)), null);
  }

  /**
   * The mean and sd of the times longer than the given one. For a gamma of shape a, E[Gᵏ | G > g] =
   * a(a + 1)…(a + k − 1)·Q(a + k, g)/Q(a, g), where Q is the regularised upper gamma function.
   */
  TravelTime beyond(double seconds) {
    double shape = 4 / Math.pow(Math.max(LEAST_SKEW, skew), 2);
    double scale = sd / Math.sqrt(shape);
    double origin = mean - shape * scale;
    if (seconds <= origin) {
      return this;
    }
    double cut = (seconds - origin) / scale;
    double tail = scale > 0 ? Gamma.regularizedGammaQ(shape, cut) : 0;
    double further = scale;
    double spread = scale;
    if (tail > SMALLEST_TAIL) {
      double first = shape * Gamma.regularizedGammaQ(shape + 1, cut) / tail;
      double second = shape * (shape + 1) * Gamma.regularizedGammaQ(shape + 2, cut) / tail;
      further = scale * (first - cut);
      spread = scale * Math.sqrt(Math.max(0, second - first * first));
    }
    double ofHeavyTail = FURTHER_DELAY * (seconds - mean);
    return over(
        seconds, seconds + Math.max(further, ofHeavyTail), Math.max(spread, ofHeavyTail), skew);
  }

  /** The normal distribution, which the paper and the historical average assume. */
  static TravelTime normal(double mean, double sd) {
    return new TravelTime(mean, sd, 0, null);
  }

  /** The expected time. */
  public double mean() {
    return mean;
  }

  /** Its standard deviation. */
  public double sd() {
    return sd;
  }

  /** The time that this share of journeys stay within, for a share between 0 and 1. */
  public double quantile(double share) {
    if (!(share > 0 && share < 1)) {
      throw new IllegalArgumentException(
          "a quantile's share lies between 0 and 1, not at " + share);
    }
    if (mixture != null) {
      return mixture.quantile(share);
    }
    if (skew > MILD_SKEW) {
      double shape = 4 / (skew * skew);
      double standard =
          new GammaDistribution(null, shape, 1, 1e-6).inverseCumulativeProbability(share);
      return Math.max(0, mean + sd * (standard - shape) / Math.sqrt(shape));
    }
    Double usual = USUAL_QUANTILES.get(share);
    return at(usual != null ? usual : normalQuantile(share));
  }

  /** The share of journeys that stay within a time: the inverse of {@link #quantile}. */
  public double shareWithin(double seconds) {
    double below = 0;
    double above = 1;
    while (above - below > SHARE_PRECISION) {
      double share = (below + above) / 2;
      if (quantile(share) <= seconds) {
        below = share;
      } else {
        above = share;
      }
    }
    return (below + above) / 2;
  }

  private double at(double normal) {
    if (skew < 1e-6) {
      return mean + sd * normal;
    }
    double root = Math.max(0, 1 - skew * skew / 36 + skew * normal / 6);
    return Math.max(0, mean + sd * 2 / skew * (root * root * root - 1));
  }

  /** The continuous ranked probability score: twice the quantile loss, averaged over all shares. */
  @Internal
  public double crps(double actual) {
    double loss = 0;
    for (int i = 0; i < SLICES.length; i++) {
      double share = (i + 0.5) / SLICES.length;
      double error =
          actual - (mixture != null || skew > MILD_SKEW ? quantile(share) : at(SLICES[i]));
      loss += error * (error >= 0 ? share : share - 1);
    }
    return 2 * loss / SLICES.length;
  }

  private static double normalQuantile(double share) {
    return Math.sqrt(2) * Erf.erfInv(2 * share - 1);
  }
}
