package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each pair's posterior on Fisher's scale, by adaptive shrinkage (Stephens 2017; Dey and Stephens
 * 2018). A pair's prior is Σ πₖ N(cₖ, sₖ²), about the route's {@link Baseline} and about what other
 * periods show of the pair. The weights πₖ are learned from all pairs. Where most depart from a
 * centre by no more than their noise, nearly all weight goes to s = 0, and only a pair that stands
 * well out keeps its size. Links count from 0.
 */
public final class AdaptiveShrinkage {
  /** The sₖ: none, and then doubling from under the region of no interest to any correlation. */
  private static final double[] SDS = {0, 0.03, 0.06, 0.12, 0.25, 0.5, 1};

  /** The prior leans to no departure by this many pairs' worth: the default of Stephens (2017). */
  private static final double LEANING = 9;

  /**
   * Each centre is also worth one pair that departs from it, and the baseline one that does not. So
   * with few trips, other periods alone never make a pair 95% sure.
   */
  private static final double DOUBT = 1;

  /** A part of a posterior that is less likely than this changes no published digit. */
  private static final double NEGLIGIBLE = 1e-4;

  /** Keeps a normal of no width from dividing by zero. */
  private static final double LEAST_SD = 1e-4;

  private final int links;

  private final Baseline baseline;
  private final @Nullable FisherMoments others;
  private final @Nullable PairEstimate[][] pairs;
  private final double[] weights;

  /** Takes what other periods show, or null. */
  public AdaptiveShrinkage(
      int links, List<PairEstimate> estimates, Baseline baseline, @Nullable FisherMoments others) {
    this.links = links;
    this.baseline = baseline;
    this.others = others;
    pairs = new PairEstimate[links][links];
    estimates.forEach(pair -> pairs[pair.a()][pair.b()] = pair);
    double[] pseudoCounts = new double[components()];
    Arrays.setAll(pseudoCounts, k -> k % SDS.length == 0 ? DOUBT : DOUBT / (SDS.length - 1));
    double known = others == null ? 0 : known(estimates, others.variance());
    pseudoCounts[0] += (LEANING - DOUBT) * (1 - known);
    pseudoCounts[components() - SDS.length] += (LEANING - DOUBT) * known;
    weights =
        EmpiricalBayes.mixtureWeights(
            estimates.stream().map(this::likelihoods).toArray(double[][]::new), pseudoCounts);
  }

  /** The other periods' share in what is known of a pair. The prior leans to them only by that. */
  private static double known(List<PairEstimate> own, double[][] others) {
    return own.stream()
        .mapToDouble(pair -> 1 / (1 + others[pair.a()][pair.b()] / pair.variance()))
        .average()
        .orElse(1);
  }

  private int components() {
    return others == null ? SDS.length : 2 * SDS.length;
  }

  private double centre(int a, int b, int k) {
    return others == null || k < SDS.length ? baseline.mean()[b - a] : others.z()[a][b];
  }

  /** The baseline's error is common to many pairs, so no single pair can correct it. */
  private double priorVariance(int a, int b, int k) {
    return Math.pow(SDS[k % SDS.length], 2)
        + (others == null || k < SDS.length ? 0 : others.variance()[a][b]);
  }

  /** Up to a factor, which is chosen so that they cannot all underflow. */
  private double[] likelihoods(PairEstimate pair) {
    double[] likelihoods = new double[components()];
    double widest = Math.pow(pair.z() - baseline.mean()[pair.lag()], 2) / (1 + pair.variance());
    for (int k = 0; k < likelihoods.length; k++) {
      double variance = priorVariance(pair.a(), pair.b(), k) + pair.variance();
      likelihoods[k] =
          Math.exp((widest - Math.pow(pair.z() - centre(pair.a(), pair.b(), k), 2) / variance) / 2)
              / Math.sqrt(variance);
    }
    return likelihoods;
  }

  /** For a before b. A pair without an estimate keeps its prior. */
  NormalMixture posterior(int a, int b) {

    PairEstimate pair = pairs[a][b];
    double[] shares = pair == null ? weights.clone() : likelihoods(pair);
    if (pair != null) {
      Arrays.setAll(shares, k -> shares[k] * weights[k]);
    }
    double least = NEGLIGIBLE * Loops.sum(shares, 0, shares.length);
    double[] means = new double[shares.length];
    double[] sds = new double[shares.length];
    int size = 0;
    for (int k = 0; k < shares.length; k++) {
      if (shares[k] > least) {
        double prior = priorVariance(a, b, k);
        double pulled = pair == null ? 1 : pair.variance() / (prior + pair.variance());
        double shared = k < SDS.length ? baseline.variance()[b - a] : 0;
        means[size] = pulled * centre(a, b, k) + (pair == null ? 0 : (1 - pulled) * pair.z());
        sds[size] = Math.max(LEAST_SD, Math.sqrt(pulled * prior + pulled * pulled * shared));
        shares[size++] = shares[k];
      }
    }
    double[] kept = Arrays.copyOf(shares, size);
    Loops.scale(kept, 1 / Loops.sum(kept, 0, size));
    return new NormalMixture(kept, Arrays.copyOf(means, size), Arrays.copyOf(sds, size));
  }

  /** Each pair's posterior mean and variance. */
  public FisherMoments moments() {
    double[][] z = Triangles.lower(links);
    double[][] variance = Triangles.lower(links);
    for (int b = 0; b < links; b++) {
      for (int a = 0; a < b; a++) {
        NormalMixture posterior = posterior(a, b);
        z[b][a] = posterior.mean();
        variance[b][a] = posterior.variance();
      }
    }
    return new FisherMoments(Triangles.mirror(z), Triangles.mirror(variance));
  }
}
