package io.linkcov.analysis.clock;

import io.linkcov.numeric.EmpiricalBayes;
import io.linkcov.numeric.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The posterior mean of a curve whose size and smoothness are unknown. Each process of a grid is
 * weighed by the series' marginal likelihood, and by a prior that all of the series teach together.
 */
record Smoother(GaussianProcess process) {
  /** The factor between two variances of the grid. */
  private static final double STEP = 4;

  /** These reach from a curve that is lost in the noise to one that is 32 times as high. */
  private static final double[] VARIANCES =
      DoubleStream.iterate(1.0 / 256, variance -> STEP * variance).limit(10).toArray();

  private static final double[] LEVELS = {1.0 / 256, 1.0 / 16, 1, 16, 1024};
  private static final double[] LENGTH_HOURS = {0.5, 2, 8};

  /** A flat prior on the grid is worth this many series. */
  private static final double FLAT_SERIES = 2;

  private static final List<GaussianProcess> GRID =
      Arrays.stream(VARIANCES)
          .boxed()
          .flatMap(
              variance ->
                  Arrays.stream(LENGTH_HOURS)
                      .boxed()
                      .flatMap(
                          hours ->
                              Arrays.stream(LEVELS)
                                  .mapToObj(
                                      level -> new GaussianProcess(level, variance, 3600 * hours))))
          .toList();

  private static final double[][] LOGARITHMS =
      GRID.stream()
          .map(
              process ->
                  DoubleStream.of(process.level(), process.variance(), process.lengthSeconds())
                      .map(Math::log)
                      .toArray())
          .toArray(double[][]::new);

  /** One for each day type's series of a curve. */
  static List<Smoother> byDayType(List<FoldedSeries> all) {
    List<Smoother> learned = learn(all);
    return IntStream.range(0, all.size())
        .mapToObj(i -> validated(List.of(learned.get(i)), List.of(all.get(i))).get(0))
        .toList();
  }

  /** One for each link's series of one day type. */
  static List<Smoother> byLink(List<FoldedSeries> all) {
    return validated(learn(all), all);
  }

  private static List<Smoother> learn(List<FoldedSeries> all) {
    double[][] likelihoods =
        all.stream().map(FoldedSeries::all).map(Smoother::likelihoods).toArray(double[][]::new);
    double[] flat = new double[GRID.size()];
    Arrays.fill(flat, FLAT_SERIES / GRID.size());
    double[] prior = EmpiricalBayes.mixtureWeights(likelihoods, flat);
    return Arrays.stream(likelihoods).map(row -> of(prior, row)).toList();
  }

  /**
   * The likelihood takes each value's noise to be its own, so the traffic of a few days can pass
   * for a curve. So the variances of a group of curves are lowered together, for as long as that
   * predicts their held-out folds better.
   */
  private static List<Smoother> validated(List<Smoother> smoothers, List<FoldedSeries> all) {
    List<Smoother> best = smoothers;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= VARIANCES.length; step++) {
      List<Smoother> tried = step == 0 ? best : best.stream().map(Smoother::lowered).toList();
      double error =
          IntStream.range(0, all.size())
              .mapToDouble(i -> all.get(i).heldOutError(tried.get(i).process))
              .sum();
      if (error >= least) {
        break;
      }
      best = tried;
      least = error;
    }
    return best;
  }

  private Smoother lowered() {
    return new Smoother(
        new GaussianProcess(process.level(), process.variance() / STEP, process.lengthSeconds()));
  }

  private static double[] likelihoods(Series series) {
    double[] logs = new double[GRID.size()];
    for (int i = 0; series.count > 0 && i < logs.length; i += LEVELS.length) {
      GaussianProcess.Filtered filtered = GRID.get(i).filter(series);
      for (int level = 0; level < LEVELS.length; level++) {
        logs[i + level] =
            filtered.withLevel(LEVELS[level]).plus(GaussianProcess.Evidence.GUESS).logLikelihood();
      }
    }
    return EmpiricalBayes.normalised(logs);
  }

  /** The process at the posterior means of its three logarithms. */
  private static Smoother of(double[] prior, double[] likelihoods) {
    double[] posterior = new double[prior.length];
    Arrays.setAll(posterior, i -> prior[i] * likelihoods[i]);
    double total = Loops.sum(posterior, 0, posterior.length);
    double[] typical =
        Arrays.stream(Loops.combine(posterior, LOGARITHMS, 3))
            .map(sum -> Math.exp(sum / total))
            .toArray();
    return new Smoother(new GaussianProcess(typical[0], typical[1], typical[2]));
  }

  /**
   * A real curve is rougher at some hours than at others, which no one process is. So the curves of
   * the next variances below and above are averaged in.
   */
  double[] smooth(Series series) {
    return process.smooth(series, 1 / STEP, 1, STEP);
  }
}
