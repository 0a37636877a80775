package io.linkcov.analysis;

import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.shrinkage.Baseline;
import io.linkcov.shrinkage.PairEstimate;
import io.linkcov.shrinkage.Rope;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.spark.ml.linalg.Matrix;

/**
 * Pulls each correlation toward what the route's other pairs make likely, after Dey and Stephens
 * (2018). Departures from a baseline get a prior that mixes centred normals, with weights learned
 * from all the pairs. Noise is pulled in, and a pair that stands well out stays.
 */
public final class Shrinkage {
  /** The prior's standard deviations, on Fisher's scale. */
  private static final double[] SDS = {0, 0.03, 0.06, 0.12, 0.25, 0.5, 1};

  /** The prior leans to no departure by this many pairs' worth (Stephens 2017). */
  private static final double LEANING = 9;

  private static final int EM_STEPS = 100;

  /** Links can be all but collinear, so the matrix is moved only as far as being valid needs. */
  private static final double LEAST_EIGENVALUE = 1e-3;

  private final double[][] correlation;
  private final double[][] chance;

  private Shrinkage(double[][] correlation, double[][] chance) {
    this.correlation = correlation;
    this.chance = chance;
  }

  /** Takes a posterior and the trips that it was fitted to. */
  public static Shrinkage of(Posterior posterior, List<Observation> trips) {
    int links = posterior.links();
    List<PairEstimate> pairs = PairEstimate.of(posterior, trips);
    Baseline baseline =
        pairs.isEmpty()
            ? new Baseline(new double[links], new double[links])
            : Baseline.of(links, pairs);
    double[][] correlation = Loops.square(links);
    double[][] chance = Loops.square(links);
    for (int a = 0; a < links; a++) {
      for (int b = 0; b < links; b++) {
        correlation[a][b] = a == b ? 1 : Math.tanh(baseline.mean()[Math.abs(a - b)]);
      }
    }
    double[][] likelihoods =
        pairs.stream().map(pair -> likelihoods(pair, baseline)).toArray(double[][]::new);
    double[] weights = weights(likelihoods);
    for (int i = 0; i < pairs.size(); i++) {
      PairEstimate pair = pairs.get(i);
      double[] shares = shares(weights, likelihoods[i]);
      double z = 0;
      for (int k = 0; k < SDS.length; k++) {
        z += shares[k] * Component.of(pair, baseline, k).mean;
      }
      double beyond = 0;
      for (int k = 0; k < SDS.length; k++) {
        beyond += shares[k] * Component.of(pair, baseline, k).beyondRope(Math.signum(z));
      }
      correlation[pair.a() - 1][pair.b() - 1] = Math.tanh(z);
      correlation[pair.b() - 1][pair.a() - 1] = Math.tanh(z);
      chance[pair.a() - 1][pair.b() - 1] = Math.min(1, beyond);
    }
    return new Shrinkage(Symmetric.withEigenvaluesOver(correlation, LEAST_EIGENVALUE), chance);
  }

  /** A pair's posterior, were its departure from the prior's k-th normal. */
  private record Component(double mean, double variance) {
    static Component of(PairEstimate pair, Baseline baseline, int k) {
      double kept = SDS[k] * SDS[k] / (SDS[k] * SDS[k] + pair.variance());
      double centre = baseline.mean()[pair.lag()];
      return new Component(
          centre + kept * (pair.z() - centre),
          kept * pair.variance() + (1 - kept) * (1 - kept) * baseline.variance()[pair.lag()]);
    }

    double beyondRope(double side) {
      double margin =
          (side * mean - PairEstimate.fisher(Rope.HALF_WIDTH)) / Math.sqrt(2 * variance + 1e-12);
      return Math.abs(margin) > 4 ? (margin > 0 ? 1 : 0) : 0.5 * Erf.erfc(-margin);
    }
  }

  /** Up to a factor, which is chosen so that they cannot all underflow. */
  private static double[] likelihoods(PairEstimate pair, Baseline baseline) {
    double departure = pair.z() - baseline.mean()[pair.lag()];
    double[] logs = new double[SDS.length];
    for (int k = 0; k < SDS.length; k++) {
      double variance = SDS[k] * SDS[k] + pair.variance();
      logs[k] = -(Math.log(variance) + departure * departure / variance) / 2;
    }
    double most = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
  }

  /** By expectation-maximisation. */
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

  private static double[] shares(double[] weights, double[] likelihoods) {
    double total = Loops.dot(weights, likelihoods, SDS.length);
    return IntStream.range(0, SDS.length)
        .mapToDouble(k -> weights[k] * likelihoods[k] / total)
        .toArray();
  }

  /** The shrunk correlation of two links, counted from 1. */
  public double correlation(int a, int b) {
    return correlation[a - 1][b - 1];
  }

  /** All the shrunk correlations. The matrix is positive definite. */
  public Matrix correlation() {
    return Symmetric.matrix(correlation);
  }

  /**
   * The chance that the true correlation lies beyond 0.05 on the side of the shrunk one. It is 0
   * for a pair that no trip measures together.
   */
  public double chanceReal(int a, int b) {
    return chance[Math.min(a, b) - 1][Math.max(a, b) - 1];
  }
}
