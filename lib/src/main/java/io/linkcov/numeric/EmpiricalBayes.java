package io.linkcov.numeric;

import java.util.Arrays;

/** Priors that are learned from the many estimates that they are for. */
public final class EmpiricalBayes {
  /** The weights have settled to about 0.01 by this many steps of expectation-maximisation. */
  private static final int EM_STEPS = 100;

  /** Standard deviations between the truths, as multiples of the one that is expected. */
  private static final double[] SPREADS = {0, 0.125, 0.25, 0.5, 1, 2, 4, 8};

  private EmpiricalBayes() {}

  /**
   * The weights π that maximise Πᵢ Σₖ πₖ Lᵢₖ, were each component seen so many times more.
   *
   * @param likelihoods L, with a row for each estimate
   */
  public static double[] mixtureWeights(double[][] likelihoods, double[] pseudoCounts) {
    int size = pseudoCounts.length;
    double pseudo = Loops.sum(pseudoCounts, 0, size);
    double[] weights = new double[size];
    Arrays.setAll(weights, k -> (1.0 / size + pseudoCounts[k] / pseudo) / 2);
    int count = likelihoods.length;
    // By component, so that the long loops run over the estimates.
    double[][] columns = new double[size][count];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < size; k++) {
        columns[k][i] = likelihoods[i][k];
      }
    }
    double[] counts = new double[size];
    for (int step = 0; step < EM_STEPS; step++) {
      double[] inverses = Loops.combine(weights, columns, count);
      for (int i = 0; i < count; i++) {
        inverses[i] = 1 / inverses[i];
      }
      Loops.dots(inverses, count, columns, 0, size, counts);
      for (int k = 0; k < size; k++) {
        weights[k] = (weights[k] * counts[k] + pseudoCounts[k]) / (count + pseudo);
      }
    }
    return weights;
  }

  /** Numbers that add up to 1, from their logarithms up to a constant. */
  public static double[] normalised(double[] logs) {
    double most = Arrays.stream(logs).max().orElseThrow();
    double[] shares = Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
    Loops.scale(shares, 1 / Loops.sum(shares, 0, shares.length));
    return shares;
  }

  /**
   * The posterior means of some truths θᵢ ~ N(m, τ²), each of which has an estimate with a known
   * precision (Gelman et al., Bayesian Data Analysis, section 5.4). A precision may be zero.
   *
   * @param expected the prior mean of m
   * @param sd its prior sd, which is also the scale of τ
   */
  public static double[] normalMeans(
      double[] estimates, double[] precisions, double expected, double sd) {
    double[] logs = new double[SPREADS.length];
    double[][] means = new double[SPREADS.length][estimates.length];
    for (int k = 0; k < SPREADS.length; k++) {
      double between = Math.pow(SPREADS[k] * sd, 2);
      double total = 1 / (sd * sd);
      double sum = 0;
      for (int i = 0; i < estimates.length; i++) {
        double weight = precisions[i] / (1 + precisions[i] * between);
        total += weight;
        sum += weight * (estimates[i] - expected);
        logs[k] -=
            (weight * Math.pow(estimates[i] - expected, 2) + Math.log1p(precisions[i] * between))
                / 2;
      }
      logs[k] += (sum * sum / total - Math.log(total)) / 2;
      double middle = expected + sum / total;
      Arrays.setAll(
          means[k], i -> estimates[i] + (middle - estimates[i]) / (1 + precisions[i] * between));
    }
    return Loops.combine(normalised(logs), means, estimates.length);
  }
}
