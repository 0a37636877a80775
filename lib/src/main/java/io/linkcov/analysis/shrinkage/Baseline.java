package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a route's correlations have in common, on Fisher's scale: g + b·a^(lag − 1) + c·[lag = 1]. g
 * is a factor that all links share, b a part that decays with distance, and c what only neighbours
 * have, such as an error in the time at the stop between them. Given a, this is a Bayesian linear
 * regression. It is averaged over a, and over which terms there are, by their marginal likelihoods.
 *
 * @param mean for each lag
 */
public record Baseline(double[] mean, double[] variance) {
  /** The prior chance that a term is there. It keeps noise from passing for one. */
  private static final double CHANCE_OF_TERM = 0.25;

  /** The prior variance of a term that is there: most correlations lie within ±0.6. */
  private static final double TERM_VARIANCE = 0.3 * 0.3;

  private static final double[] DECAYS = {-0.4, 0, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9};
  private static final int TERMS = 3;

  /**
   * The pairs of one lag share links and sums, so their errors are not independent. This allowance
   * is a judgement, which the simulations of false alarms check.
   */
  private static final double OVERLAP = 1.5;

  /** One choice of terms, with the posterior of their coefficients. */
  private static final class Regression {
    final double decay;
    final double[] coefficients = new double[TERMS];
    final double[][] covariance = new double[TERMS][TERMS];
    double logChance;

    /** The bits of a number say which terms there are. */
    Regression(int terms, double decay) {
      this.decay = decay;
      for (int term = 0; term < TERMS; term++) {
        boolean there = (terms >> term & 1) == 1;
        covariance[term][term] = there ? TERM_VARIANCE : 0;
        logChance += Math.log(there ? CHANCE_OF_TERM : 1 - CHANCE_OF_TERM);
      }
    }

    double[] inputs(int lag) {
      return new double[] {1, Math.pow(decay, lag - 1.0), lag == 1 ? 1 : 0};
    }

    void observe(int lag, double z, double variance) {
      double[] inputs = inputs(lag);
      double[] gain = Loops.combine(inputs, covariance, TERMS);
      double total = variance + Loops.dot(inputs, gain, TERMS);
      double surprise = z - Loops.dot(inputs, coefficients, TERMS);
      logChance -= (surprise * surprise / total + Math.log(total)) / 2;
      Loops.add(coefficients, TERMS, surprise / total, gain);
      for (int term = 0; term < TERMS; term++) {
        Loops.add(covariance[term], TERMS, -gain[term] / total, gain);
      }
    }
  }

  /** Fitted twice, the second time allowing for the pairs' scatter about the first. */
  public static Baseline of(int links, List<PairEstimate> pairs) {
    return pairs.isEmpty()
        ? of(links, pairs, 0)
        : of(links, pairs, of(links, pairs, 0).scatter(pairs));
  }

  private static Baseline of(int links, List<PairEstimate> pairs, double scatter) {
    double[] z = new double[links];
    double[] precision = new double[links];
    for (PairEstimate pair : pairs) {
      double own = 1 / (pair.variance() + scatter) / OVERLAP;
      precision[pair.lag()] += own;
      z[pair.lag()] += own * (pair.z() - z[pair.lag()]) / precision[pair.lag()];
    }
    List<Regression> models = new ArrayList<>();
    for (int terms = 0; terms < 1 << TERMS; terms++) {
      for (double decay : DECAYS) {
        Regression model = new Regression(terms, decay);
        IntStream.range(1, links)
            .filter(lag -> precision[lag] > 0)
            .forEach(lag -> model.observe(lag, z[lag], 1 / precision[lag]));
        models.add(model);
      }
    }
    double[] chances =
        EmpiricalBayes.normalised(models.stream().mapToDouble(model -> model.logChance).toArray());
    Baseline average = new Baseline(new double[links], new double[links]);
    for (int lag = 1; lag < links; lag++) {
      double square = 0;
      for (int i = 0; i < chances.length; i++) {
        double[] inputs = models.get(i).inputs(lag);
        double mean = Loops.dot(inputs, models.get(i).coefficients, TERMS);
        average.mean[lag] += chances[i] * mean;
        square +=
            chances[i]
                * (mean * mean
                    + Loops.dot(
                        inputs, Loops.combine(inputs, models.get(i).covariance, TERMS), TERMS));
      }
      average.variance[lag] = Math.max(0, square - average.mean[lag] * average.mean[lag]);
    }
    return average;
  }

  /** The variance of the pairs about the curve, beyond their own errors. */
  private double scatter(List<PairEstimate> pairs) {
    double excess = 0;
    double weight = 0;
    for (PairEstimate pair : pairs) {
      excess += Math.pow(pair.z() - mean[pair.lag()], 2) / pair.variance() - 1;
      weight += 1 / pair.variance();
    }
    return Math.max(0, excess / weight);
  }
}
