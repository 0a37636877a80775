package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * How far each pair departs from what was expected of it, by adaptive shrinkage (Stephens 2017; Dey
 * and Stephens 2018). A departure has the prior Σ πₖ N(0, sₖ²), and the weights πₖ are learned from
 * all pairs. Where most pairs depart by no more than their noise, nearly all weight goes to s = 0,
 * and only a pair that stands well out keeps its size.
 */
public final class AdaptiveShrinkage {
  /** The sₖ: none, and then doubling from under the region of no interest to any correlation. */
  private static final double[] SDS = {0, 0.03, 0.06, 0.12, 0.25, 0.5, 1};

  /** The prior leans to no departure by this many pairs' worth: the default of Stephens (2017). */
  private static final double LEANING = 9;

  /** The weights have settled to about 0.01 by this many steps of expectation-maximisation. */
  private static final int EM_STEPS = 100;

  /** Beyond this many times √2 standard deviations, a normal tail is under 1e-8. */
  private static final double FAR_TAIL = 4;

  private final List<PairEstimate> pairs;
  private final FisherMoments expected;
  private final boolean sharedDoubt;

  /** For each pair, the posterior chance of each sₖ. */
  private final double[][] shares;

  private final double[] weights;

  private AdaptiveShrinkage(List<PairEstimate> pairs, FisherMoments expected, boolean sharedDoubt) {
    this.pairs = pairs;
    this.expected = expected;
    this.sharedDoubt = sharedDoubt;
    shares = pairs.stream().map(this::likelihoods).toArray(double[][]::new);
    weights = weights(shares);
    for (double[] pair : shares) {
      double total = Loops.dot(weights, pair, SDS.length);
      Arrays.setAll(pair, k -> weights[k] * pair[k] / total);
    }
  }

  /** From a baseline. Its error is common to many pairs, so no single pair can correct it. */
  public static AdaptiveShrinkage from(Baseline baseline, List<PairEstimate> pairs) {
    return new AdaptiveShrinkage(pairs, baseline.belief(), true);
  }

  /** From what other trips showed of each pair, whose error this pair's own trips do correct. */
  public static AdaptiveShrinkage from(FisherMoments others, List<PairEstimate> pairs) {
    return new AdaptiveShrinkage(pairs, others, false);
  }

  private double centre(PairEstimate pair) {
    return expected.z()[pair.a() - 1][pair.b() - 1];
  }

  private double doubt(PairEstimate pair) {
    return expected.variance()[pair.a() - 1][pair.b() - 1];
  }

  private double priorVariance(PairEstimate pair, int k) {
    return SDS[k] * SDS[k] + (sharedDoubt ? 0 : doubt(pair));
  }

  /** A pair's posterior, were its departure from the prior's k-th normal. */
  private record Component(double mean, double variance) {
    /** The chance of lying beyond the region of no interest, on the given side. */
    double beyondRope(double side) {
      double margin =
          (side * mean - PairEstimate.fisher(Rope.HALF_WIDTH)) / Math.sqrt(2 * variance + 1e-12);
      return Math.abs(margin) > FAR_TAIL ? (margin > 0 ? 1 : 0) : 0.5 * Erf.erfc(-margin);
    }
  }

  private Component component(PairEstimate pair, int k) {
    double kept = priorVariance(pair, k) / (priorVariance(pair, k) + pair.variance());
    return new Component(
        centre(pair) + kept * (pair.z() - centre(pair)),
        kept * pair.variance() + (sharedDoubt ? (1 - kept) * (1 - kept) * doubt(pair) : 0));
  }

  /** Up to a factor, which is chosen so that they cannot all underflow. */
  private double[] likelihoods(PairEstimate pair) {
    double square = Math.pow(pair.z() - centre(pair), 2);
    double widest = priorVariance(pair, SDS.length - 1) + pair.variance();
    double[] likelihoods = new double[SDS.length];
    for (int k = 0; k < SDS.length; k++) {
      double variance = priorVariance(pair, k) + pair.variance();
      likelihoods[k] = Math.exp((square / widest - square / variance) / 2) / Math.sqrt(variance);
    }
    return likelihoods;
  }

  private static double[] weights(double[][] likelihoods) {
    double[] weights = new double[SDS.length];
    Arrays.setAll(weights, k -> k == 0 ? 0.5 : 0.5 / (SDS.length - 1));
    for (int step = 0; step < EM_STEPS; step++) {
      double[] counts = new double[SDS.length];
      for (double[] pair : likelihoods) {
        Loops.add(counts, SDS.length, 1 / Loops.dot(weights, pair, SDS.length), pair);
      }
      for (int k = 0; k < SDS.length; k++) {
        weights[k] =
            (weights[k] * counts[k] + (k == 0 ? LEANING : 0)) / (likelihoods.length + LEANING);
      }
    }
    return weights;
  }

  /** Each pair's posterior mean and variance. A pair without an estimate stays as expected. */
  public FisherMoments posterior() {
    double spread =
        IntStream.range(0, SDS.length).mapToDouble(k -> weights[k] * SDS[k] * SDS[k]).sum();
    double[][] z = Triangles.mirror(expected.z());
    double[][] variance = Triangles.mirror(expected.variance());
    Arrays.stream(variance).forEach(row -> Arrays.setAll(row, b -> row[b] + spread));
    for (int i = 0; i < pairs.size(); i++) {
      double mean = 0;
      double square = 0;
      for (int k = 0; k < SDS.length; k++) {
        Component part = component(pairs.get(i), k);
        mean += shares[i][k] * part.mean;
        square += shares[i][k] * (part.variance + part.mean * part.mean);
      }
      z[pairs.get(i).b() - 1][pairs.get(i).a() - 1] = mean;
      variance[pairs.get(i).b() - 1][pairs.get(i).a() - 1] = Math.max(0, square - mean * mean);
    }
    return new FisherMoments(Triangles.mirror(z), Triangles.mirror(variance));
  }

  /** Each pair's chance of lying beyond ±0.05, on the side of its entry in the given matrix. */
  public double[][] chances(double[][] sides) {
    double[][] chance = Loops.square(sides.length);
    for (int i = 0; i < pairs.size(); i++) {
      PairEstimate pair = pairs.get(i);
      double side = Math.signum(sides[pair.a() - 1][pair.b() - 1]);
      double beyond = 0;
      for (int k = 0; k < SDS.length; k++) {
        beyond += shares[i][k] * component(pair, k).beyondRope(side);
      }
      chance[pair.b() - 1][pair.a() - 1] = Math.min(1, beyond);
    }
    return Triangles.mirror(chance);
  }
}
