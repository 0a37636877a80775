package io.linkcov.model;

import io.linkcov.model.settings.SamplerSettings;
import io.linkcov.model.sweep.NormalInverseWishart;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;

/**
 * Simulation-based calibration (Talts et al. 2018): where the truth is drawn from the prior, its
 * rank among the posterior draws is uniform. The prior is fixed here, as that needs, and the truth
 * is drawn without the sampler's code.
 */
public final class Calibration {
  private static final int LINKS = 6;
  public static final int QUANTITIES = 2 * LINKS + LINKS * (LINKS - 1) / 2;

  private static final int DEGREES = LINKS + 6;
  private static final int BINS = 8;

  /** Far enough apart for the ranked draws to be independent. */
  private static final int THINNING = 21;

  private Calibration() {}

  /**
   * Of a χ² test of each mean, variance and correlation. A sampler told other degrees of freedom
   * must fail.
   */
  public static double smallestPValue(int routes, int wrongDegrees) {
    long[][] ranks = new long[QUANTITIES][BINS];
    double[] ones = DoubleStream.generate(() -> 1).limit(LINKS).toArray();
    NormalInverseWishart prior =
        new NormalInverseWishart(
            new double[LINKS],
            10,
            new double[LINKS],
            ones,
            MatrixUtils.createRealIdentityMatrix(LINKS).getData(),
            DEGREES + wrongDegrees);
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      double[][] wishart = new double[LINKS][LINKS];
      for (int i = 0; i < DEGREES; i++) {
        double[] z = DoubleStream.generate(random::normal).limit(LINKS).toArray();
        IntStream.range(0, LINKS).forEach(a -> Loops.add(wishart[a], LINKS, z[a], z));
      }
      double[][] covariance = Symmetric.mapEigenvalues(wishart, x -> 1 / x);
      double[][] factor = Triangles.cholesky(covariance);
      double[] mean =
          Arrays.stream(random.normal(new double[LINKS], factor))
              .map(x -> x / Math.sqrt(10))
              .toArray();
      List<Residual> trips =
          Logs.ofEveryKind(() -> random.normal(mean, factor), random).stream()
              .map(trip -> new Residual(trip.spans(), true))
              .toList();

      SamplerSettings settings = new SamplerSettings(1, 60, (BINS - 1) * THINNING, 0, 1.01, 400);
      Posterior posterior =
          new CentredTrips(prior, trips, Optional.empty(), Optional.empty())
              .start(settings, -seed)
              .run();

      double[] truth = quantities(mean, covariance);
      int[] below = new int[QUANTITIES];
      for (int draw = 0; draw < posterior.draws(); draw += THINNING) {
        double[] drawn =
            quantities(
                posterior.meanDraw(draw).toArray(), Symmetric.rows(posterior.covarianceDraw(draw)));
        Arrays.setAll(below, q -> below[q] + (drawn[q] < truth[q] ? 1 : 0));
      }
      IntStream.range(0, QUANTITIES).forEach(q -> ranks[q][below[q]]++);
    }
    double[] uniform = DoubleStream.generate(() -> 1).limit(BINS).toArray();
    return Arrays.stream(ranks)
        .mapToDouble(counts -> new ChiSquareTest().chiSquareTest(uniform, counts))
        .min()
        .orElseThrow();
  }

  private static double[] quantities(double[] mean, double[][] covariance) {
    double[][] correlation = Symmetric.withUnitDiagonal(covariance);
    DoubleStream.Builder all = DoubleStream.builder();
    for (int a = 0; a < LINKS; a++) {
      all.add(mean[a]).add(covariance[a][a]);
      Arrays.stream(correlation[a], 0, a).forEach(all);
    }
    return all.build().toArray();
  }
}
