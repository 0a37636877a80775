package io.linkcov.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How far some things differ from what they were expected to be, learned from them all. A thing's
 * differences Dₚ in several periods have the variance τ², of which half is common to them. τ comes
 * from a grid whose weights are learned (Stephens 2017), so that most things may agree closely
 * while a few keep a large difference.
 */
public final class Agreement {
  /** τ in multiples of the expected one, and the things that each is taken to have been seen in. */
  private static final double[] WIDTHS = {0.25, 0.5, 1, 2, 4, 16};

  private static final double[] SEEN = {1, 2, 2, 0.5, 0.1, 0.1};

  /** A normal estimate. */
  public record Estimate(double mean, double variance) {
    public Estimate plus(double factor, Estimate other) {
      return new Estimate(mean + factor * other.mean, variance + factor * factor * other.variance);
    }

    /** As {@link #average}, but a few odd ones do not move it. That costs a factor of π/2. */
    public static Estimate median(List<Estimate> some, double between) {
      return new Estimate(
          RobustSpread.median(some.stream().mapToDouble(Estimate::mean).toArray()),
          Math.PI / 2 * average(some, between).variance);
    }

    /** By their precisions. Takes the variance between their truths. */
    public static Estimate average(List<Estimate> some, double between) {
      double precision = some.stream().mapToDouble(one -> 1 / (one.variance + between)).sum();
      return new Estimate(
          some.stream().mapToDouble(one -> one.mean / (one.variance + between)).sum() / precision,
          1 / precision);
    }
  }

  private Agreement() {}

  /**
   * The posterior of each value, from its own estimate and that of what it is expected to be.
   *
   * @param things each one's values, one for each period
   * @param width the expected τ
   */
  public static <T> Map<T, Estimate> borrow(
      Collection<List<T>> things,
      Function<T, Estimate> own,
      Function<T, Estimate> expected,
      double width) {
    Function<T, Estimate> gap = value -> own.apply(value).plus(-1, expected.apply(value));
    List<List<Estimate>> measured =
        things.stream().map(thing -> thing.stream().map(gap).toList()).toList();
    Iterator<Estimate> differences =
        shrunk(measured, width).stream().flatMap(List::stream).iterator();
    Map<T, Estimate> found = new LinkedHashMap<>();
    for (T value : things.stream().flatMap(List::stream).toList()) {
      Estimate alone = own.apply(value);
      // What is measured beyond the true difference is error, of which the own estimate has this
      // share.
      double share = alone.variance / gap.apply(value).variance;
      found.put(
          value,
          new Estimate(alone.mean - share * gap.apply(value).mean, (1 - share) * alone.variance)
              .plus(share, differences.next()));
    }
    return found;
  }

  /** The same for things of one value each, in an order that repeats from run to run. */
  public static <T> Map<T, Estimate> borrow(
      Map<T, Estimate> own, Function<T, Estimate> expected, double width) {
    return borrow(own.keySet().stream().map(List::of).toList(), own::get, expected, width);
  }

  private static List<List<Estimate>> shrunk(List<List<Estimate>> measured, double expected) {
    double[][] likelihoods =
        measured.stream()
            .map(
                thing ->
                    EmpiricalBayes.normalised(
                        Arrays.stream(WIDTHS)
                            .map(width -> logLikelihood(thing, half(width * expected)))
                            .toArray()))
            .toArray(double[][]::new);
    double[] prior = EmpiricalBayes.mixtureWeights(likelihoods, SEEN);
    List<List<Estimate>> all = new ArrayList<>();
    for (List<Estimate> thing : measured) {
      double[] weights = likelihoods[all.size()];
      Arrays.setAll(weights, k -> weights[k] * prior[k]);
      Loops.scale(weights, 1 / Loops.sum(weights, 0, weights.length));
      all.add(thing.stream().map(period -> posterior(thing, period, weights, expected)).toList());
    }
    return all;
  }

  private static double half(double width) {
    return width * width / 2;
  }

  /** The posterior of the common part. */
  private static Estimate common(List<Estimate> thing, double half) {
    double precision =
        1 / half + thing.stream().mapToDouble(one -> 1 / (one.variance + half)).sum();
    return new Estimate(
        thing.stream().mapToDouble(one -> one.mean / (one.variance + half)).sum() / precision,
        1 / precision);
  }

  private static double logLikelihood(List<Estimate> thing, double half) {
    Estimate common = common(thing, half);
    double own =
        thing.stream()
            .mapToDouble(
                one -> one.mean * one.mean / (one.variance + half) + Math.log(one.variance + half))
            .sum();
    return (common.mean * common.mean / common.variance + Math.log(common.variance / half) - own)
        / 2;
  }

  private static Estimate posterior(
      List<Estimate> thing, Estimate period, double[] weights, double expected) {
    double mean = 0;
    double square = 0;
    for (int k = 0; k < weights.length; k++) {
      double half = half(WIDTHS[k] * expected);
      Estimate common = common(thing, half);
      double pull = period.variance / (period.variance + half);
      double middle = period.mean + pull * (common.mean - period.mean);
      mean += weights[k] * middle;
      square += weights[k] * (middle * middle + pull * half + pull * pull * common.variance);
    }
    return new Estimate(mean, square - mean * mean);
  }
}
