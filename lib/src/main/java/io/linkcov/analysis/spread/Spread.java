package io.linkcov.analysis.spread;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;

/**
 * What one period's whole trips tell of why a journey varies, besides the model's variances.
 *
 * @param dates how many dates the trips are of
 * @param varies whether any lies half a second or more off the clock
 * @param street the share of the variance beyond the clock that is {@link SharedTraffic}
 * @param logVariance how uncertain the logarithm of that variance is
 */
public record Spread(int trips, int dates, boolean varies, double street, double logVariance)
    implements Serializable {
  /** With fewer, one odd day cannot be told from the rule. */
  public static final int FEWEST_DATES = 3;

  /** With fewer, a share is uncertain by more than a quarter. */
  public static final int FEWEST_TRIPS_FOR_SHARES = 30;

  /** With fewer, the interval is too wide to mean anything, and its χ² is a poor guide. */
  private static final int FEWEST_TRIPS_FOR_WIDENING = 8;

  /**
   * Real links are not all alike, so less of the error cancels than one strong factor would say.
   */
  private static final double MOST_COMMON = 0.5;

  /**
   * The parts of a journey's variance, which add up to 1.
   *
   * @param clock what repeats each day at the same hour
   * @param street what buses near each other in time share, beyond that
   * @param bus the residualVariance
   */
  public record Shares(double clock, double street, double bus) {}

  /** From m trips of kurtosis κ, the logarithm of a variance has the variance (κ − 1)/(m − 1). */
  public static Spread of(List<WholeTrip> trips, double street) {
    double excess =
        new Kurtosis().evaluate(trips.stream().mapToDouble(WholeTrip::excess).toArray());
    // Correlated trips are worth fewer, by 1 + 2Σρ². Two neighbours on each side are counted.
    double designEffect = 1 + 4 * street * street;
    return new Spread(
        trips.size(),
        (int) trips.stream().map(WholeTrip::date).distinct().count(),
        trips.stream().anyMatch(trip -> Math.abs(trip.excess()) >= 0.5),
        street,
        designEffect * (2 + (excess > 0 ? excess : 0)) / Math.max(1, trips.size() - 1));
  }

  /** Takes the variance of the whole journey that the clock makes, and the rest of it. */
  public Optional<Shares> shares(double clock, double residualVariance) {
    double left = residualVariance / (clock + residualVariance);
    return !varies || dates < FEWEST_DATES || trips < FEWEST_TRIPS_FOR_SHARES
        ? Optional.empty()
        : Optional.of(new Shares(1 - left, left * street, left * (1 - street)));
  }

  /** Takes the journey's variance beyond the clock, and the sum of those of its links. */
  public Optional<Widening> widening(double residualVariance, double independent, int links) {
    // Where one factor makes the share f of n links' variance, the two sums err together, and only
    // (1 − f)²·n/(n − 1) of that error is left in their ratio.
    double apart =
        Math.pow(1 - Math.min(MOST_COMMON, residualVariance / independent / links), 2)
            * links
            / Math.max(1, links - 1);
    return !varies || trips < FEWEST_TRIPS_FOR_WIDENING
        ? Optional.empty()
        : Optional.of(Widening.of(residualVariance / independent, apart * logVariance));
  }
}
