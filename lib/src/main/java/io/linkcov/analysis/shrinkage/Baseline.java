package io.linkcov.analysis.shrinkage;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a route's correlations have in common: g + (1 − g)·a^lag, a factor that all links share and
 * a decay with distance. It is averaged over a grid of (g, a), so it comes with its own
 * uncertainty.
 *
 * @param mean for each lag, on Fisher's scale
 */
public record Baseline(double[] mean, double[] variance) {
  /**
   * The prior chance that g is exactly 0, and likewise a. It keeps noise from passing for either.
   */
  private static final double CHANCE_OF_ZERO = 0.75;

  /** With the reach below, the grid has three points to a standard error. */
  private static final int STEPS = 24;

  /** The grid reaches this many standard errors to each side of the best fit. */
  private static final double REACH = 4;

  /** The width of the range that g or a could have, which spreads the rest of the prior. */
  private static final double PRIOR_WIDTH = 0.6;

  /**
   * The bounds of g and a. Below these the curve is no correlation matrix, or none that a bus
   * shows.
   */
  private static final double LEAST_COMMON = -0.1;

  private static final double LEAST_DECAY = -0.7;
  private static final double MOST = 0.99;

  /**
   * The pairs of one lag share links and sums, so their errors are not independent. This allowance
   * is a judgement, which the simulations of false alarms check.
   */
  private static final double OVERLAP = 1.5;

  /** The pairs at each lag, as one weighted mean. */
  private record Lags(double[] z, double[] weight) {
    static Lags of(int links, List<PairEstimate> pairs, double scatter) {
      double[] z = new double[links];
      double[] weight = new double[links];
      for (PairEstimate pair : pairs) {
        double own = 1 / (pair.variance() + scatter) / OVERLAP;
        weight[pair.lag()] += own;
        z[pair.lag()] += own * (pair.z() - z[pair.lag()]) / weight[pair.lag()];
      }
      return new Lags(z, weight);
    }

    double misfit(double[] curve) {
      double sum = 0;
      for (int lag = 1; lag < z.length; lag++) {
        sum += weight[lag] * (z[lag] - curve[lag]) * (z[lag] - curve[lag]);
      }
      return sum;
    }

    /** (g, a) by a search on ever finer grids. */
    double[] bestFit() {
      double[] best = {0.2, 0.2};
      double least = Double.POSITIVE_INFINITY;
      for (double step = 0.2; step > 0.001; step /= 2) {
        double[] centre = best;
        for (int i = -2; i <= 2; i++) {
          for (int j = -2; j <= 2; j++) {
            double[] point = {centre[0] + i * step, centre[1] + j * step};
            double misfit =
                allowed(point[0], point[1]) ? misfit(curve(z.length, point[0], point[1])) : least;
            if (misfit < least) {
              least = misfit;
              best = point;
            }
          }
        }
      }
      return best;
    }
  }

  /** The same for each pair. */
  FisherMoments belief() {
    double[][] z = Loops.square(mean.length);
    double[][] variances = Loops.square(mean.length);
    for (int a = 0; a < mean.length; a++) {
      for (int b = 0; b < mean.length; b++) {
        z[a][b] = mean[Math.abs(a - b)];
        variances[a][b] = variance[Math.abs(a - b)];
      }
    }
    return new FisherMoments(z, variances);
  }

  /** Zero, where there is no pair. */
  public static Baseline of(int links, List<PairEstimate> pairs) {
    if (pairs.isEmpty()) {
      return new Baseline(new double[links], new double[links]);
    }
    double[] rough = Lags.of(links, pairs, 0).bestFit();
    Lags lags = Lags.of(links, pairs, scatter(pairs, curve(links, rough[0], rough[1])));
    double[] best = lags.bestFit();
    double total = Arrays.stream(lags.weight).sum();
    double adjacent = lags.weight[Math.min(1, links - 1)];
    double[] sums = new double[links];
    double[] squares = new double[links];
    double least = lags.misfit(curve(links, best[0], best[1]));
    double evidence = 0;
    for (double[] common : grid(best[0], 2 / Math.sqrt(total))) {
      for (double[] decay : grid(best[1], 1 / Math.sqrt(adjacent))) {
        if (allowed(common[0], decay[0])) {
          double[] curve = curve(links, common[0], decay[0]);
          double weight =
              common[1] * decay[1] * Math.exp(Math.min(100, least - lags.misfit(curve)) / 2);
          evidence += weight;
          for (int lag = 1; lag < links; lag++) {
            sums[lag] += weight * curve[lag];
            squares[lag] += weight * curve[lag] * curve[lag];
          }
        }
      }
    }
    for (int lag = 1; lag < links; lag++) {
      sums[lag] /= evidence;
      squares[lag] = Math.max(0, squares[lag] / evidence - sums[lag] * sums[lag]);
    }
    return new Baseline(sums, squares);
  }

  /** Values with their prior weights: zero, and a range about the best fit. */
  private static List<double[]> grid(double centre, double error) {
    double step = Math.min(0.05, 2 * REACH * error / STEPS);
    List<double[]> grid = new ArrayList<>();
    grid.add(new double[] {0, CHANCE_OF_ZERO});
    for (int i = -STEPS / 2; i <= STEPS / 2; i++) {
      grid.add(new double[] {centre + i * step, (1 - CHANCE_OF_ZERO) * step / PRIOR_WIDTH});
    }
    return grid;
  }

  /** The variance of the pairs about the curve, beyond their own errors. */
  private static double scatter(List<PairEstimate> pairs, double[] curve) {
    double excess = 0;
    double weight = 0;
    for (PairEstimate pair : pairs) {
      excess += Math.pow(pair.z() - curve[pair.lag()], 2) / pair.variance() - 1;
      weight += 1 / pair.variance();
    }
    return Math.max(0, excess / weight);
  }

  private static boolean allowed(double common, double decay) {
    return common >= LEAST_COMMON && common <= MOST && decay >= LEAST_DECAY && decay <= MOST;
  }

  private static double[] curve(int links, double common, double decay) {
    double[] curve = new double[links];
    double power = 1;
    for (int lag = 1; lag < links; lag++) {
      power *= decay;
      // Once the decay has died out, the logarithm need not be taken again.
      boolean flat = lag > 1 && Math.abs(power) < 1e-5;
      curve[lag] = flat ? curve[lag - 1] : PairEstimate.fisher(common + (1 - common) * power);
    }
    return curve;
  }
}
