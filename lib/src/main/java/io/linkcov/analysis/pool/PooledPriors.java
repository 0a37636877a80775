package io.linkcov.analysis.pool;

import io.linkcov.analysis.shrinkage.AdaptiveShrinkage;
import io.linkcov.analysis.shrinkage.Baseline;
import io.linkcov.analysis.shrinkage.FisherMoments;
import io.linkcov.analysis.shrinkage.PairEstimate;
import io.linkcov.model.LinkScales;
import io.linkcov.model.Observation;
import io.linkcov.model.PooledPrior;
import io.linkcov.numeric.Symmetric;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One pattern's periods and day types, each summed up once, from which each one's prior follows.
 *
 * <p>A prior's centre has each pair's correlation from the <em>other</em> periods, shrunk toward
 * the pattern's common factor and decay. So no trip is evidence for a pair twice. The period's own
 * trips set only what hundreds of pairs share, as empirical Bayes does: the baseline, how far the
 * period's common factor lies from the others', and the prior's weight.
 */
public final class PooledPriors {
  /** The other periods' word on the variance of a whole journey is worth this many trips. */
  private static final double COMMON_FACTOR_TRIPS = 15;

  /**
   * A prior is worth at most 4 trips and half a trip a link. In simulations a lighter one left
   * sparse fits unmixed, and with a heavier one the intervals missed what only one period has.
   */
  private static final double MOST_TRIPS = 4;

  private static final double MOST_TRIPS_PER_LINK = 0.5;

  /** A centre that is nearly singular would hold the fit to that. */
  private static final double LEAST_EIGENVALUE = 0.02;

  private final int links;
  private final List<PairSums> sums;
  private final List<LinkScales> scales;
  private final List<LinkScales> streets;
  private final List<Long> ownTrips;
  private final Function<IntPredicate, double[]> dayNoise;
  private final Baseline baseline;

  /** Takes each period's trips, own and borrowed. Every period has at least one span. */
  public PooledPriors(int links, List<List<Observation>> periods) {
    this(links, periods, chosen -> new double[links]);
  }

  /**
   * The same with the noise of the days' levels in any choice of periods, as {@link
   * PairSums#estimates(double[])} takes it.
   */
  public PooledPriors(
      int links, List<List<Observation>> periods, Function<IntPredicate, double[]> dayNoise) {
    this.links = links;
    this.dayNoise = dayNoise;
    sums = periods.stream().map(trips -> PairSums.of(links, trips)).toList();
    scales = periods.stream().map(trips -> LinkScales.of(links, trips)).toList();
    streets = StreetSpread.of(links, periods);
    ownTrips =
        periods.stream()
            .map(trips -> trips.stream().filter(trip -> !trip.borrowed()).count())
            .toList();
    baseline = Baseline.of(links, estimates(any -> true));
  }

  private List<PairEstimate> estimates(IntPredicate periods) {
    return PairSums.total(links, chosen(sums, periods)).estimates(dayNoise.apply(periods));
  }

  /** The prior of the period at this place in the list. */
  public PooledPrior prior(int period) {
    IntPredicate others = other -> other != period;
    List<PairEstimate> own = estimates(others.negate());
    FisherMoments centre =
        withCommonFactor(
            new AdaptiveShrinkage(links, estimates(others), baseline, null).moments(), period, own);
    return new PooledPrior(
        LinkScales.average(links, chosen(scales, others)),
        streets.get(period),
        Symmetric.withEigenvaluesOver(centre.correlation(), LEAST_EIGENVALUE),
        centre.z(),
        centre.variance(),
        weight(centre, own));
  }

  private static <T> List<T> chosen(List<T> all, IntPredicate periods) {
    return IntStream.range(0, all.size()).filter(periods).mapToObj(all::get).toList();
  }

  /**
   * The other periods' belief, with each r turned into r + γ(1 − r), with γ such that the mean
   * correlation moves toward the period's own. A difference too small to see in one pair, such as
   * 0.05, doubles the variance of a journey of 20 links.
   */
  private FisherMoments withCommonFactor(FisherMoments others, int period, List<PairEstimate> own) {
    long trips = Math.max(0, ownTrips.get(period) - 1);
    double gap = 0;
    double room = 0;
    for (PairEstimate pair : own) {
      double expected = Math.tanh(others.z()[pair.a()][pair.b()]);
      // Pairs on a busy street must not speak for the whole route.
      double weight = Math.min((double) trips, 1 / pair.variance());
      gap += weight * (Math.tanh(pair.z()) - expected);
      room += weight * (1 - expected);
    }
    double gamma = room > 0 ? gap / room * trips / (trips + COMMON_FACTOR_TRIPS) : 0;
    double[][] z = others.correlation();
    Arrays.stream(z)
        .forEach(
            row -> Arrays.setAll(row, b -> PairEstimate.fisher(row[b] + gamma * (1 - row[b]))));
    return new FisherMoments(z, others.variance());
  }

  /**
   * A prior worth k trips expects a pair to miss its centre by a variance of 1/k. So k is at most
   * one over the variance by which the period's pairs do miss it, beyond their own noise.
   */
  private double weight(FisherMoments centre, List<PairEstimate> own) {
    double most = MOST_TRIPS + MOST_TRIPS_PER_LINK * links;
    double excess = 0;
    double total = 0;
    for (PairEstimate pair : own) {
      double weight = Math.pow(pair.variance() + 1 / most, -2);
      excess += weight * (Math.pow(pair.z() - centre.z()[pair.a()][pair.b()], 2) - pair.variance());
      total += weight;
    }
    return excess <= 0 ? most : Math.max(1, Math.min(most, total / excess - 2));
  }
}
