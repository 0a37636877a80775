package io.linkcov.analysis.spread;

import io.linkcov.numeric.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Carries each period's {@link Echo} back to a gap of zero. An echo is taken to be s·f(gap), with f
 * = w + (1 − w)·fading(gap/τ): delays that last all day, and delays that pass. All periods of a
 * pattern have the same f, which is averaged over a grid by how well it fits them.
 *
 * @param share s: the street's share of the variance beyond the clock
 * @param squaredEchoes Σ (s·f)² over all pairs of trips
 */
record PassingDelays(double share, double squaredEchoes) {
  private static final double[] FADE_MINUTES = {10, 15, 22, 33, 50, 75, 110};

  /**
   * A delay on one link fades from the first minute. One that covers the whole street is met by two
   * close buses alike, so its curve starts flat. These are Matérn's of orders 1/2 and 3/2.
   */
  private static final List<DoubleUnaryOperator> FADINGS =
      List.of(x -> Math.exp(-x), x -> (1 + 2 * x) * Math.exp(-2 * x));

  /** No lasting delay at all is listed twice, and so has twice the prior weight. */
  private static final double[] LASTING = {0, 0, 0.15, 0.3, 0.6, 1};

  /** A period's share is taken to lie within about this of its pattern's. */
  private static final double BETWEEN_PERIODS = 0.1;

  /**
   * The errors of long gaps move together, so the share goes by those within about 10 minutes of
   * the nearest.
   */
  private static final double NEAR_STEPS = 5;

  /**
   * A curve that has faded to under this by the gaps that the trips have would be a guess at zero.
   */
  private static final double LEAST_SEEN = 0.35;

  static List<PassingDelays> of(List<Echo> echoes) {
    int nearest = nearestGap(echoes);
    List<double[]> curves = curves(nearest);
    List<Echo> near = echoes.stream().map(echo -> echo.near(nearest, NEAR_STEPS)).toList();
    double[] common = new double[curves.size()];
    double[] fit = new double[curves.size()];
    for (int i = 0; i < common.length; i++) {
      double[] curve = curves.get(i);
      double along = Math.max(0, echoes.stream().mapToDouble(echo -> echo.along(curve)).sum());
      fit[i] =
          along
              * along
              / (1 + echoes.stream().mapToDouble(echo -> echo.information(curve)).sum())
              / 2;
      common[i] =
          near.stream().mapToDouble(echo -> echo.along(curve)).sum()
              / (1 + near.stream().mapToDouble(echo -> echo.information(curve)).sum());
    }
    double best = Arrays.stream(fit).max().orElseThrow();
    double[] weights =
        Arrays.stream(fit).map(logLikelihood -> Math.exp(logLikelihood - best)).toArray();
    double total = Arrays.stream(weights).sum();
    double prior = 1 / (BETWEEN_PERIODS * BETWEEN_PERIODS);
    List<PassingDelays> shares = new ArrayList<>();
    for (int period = 0; period < echoes.size(); period++) {
      Echo echo = near.get(period);
      double share = 0;
      double squared = 0;
      for (int i = 0; i < common.length; i++) {
        double information = echo.information(curves.get(i));
        double own =
            Math.max(
                0,
                Math.min(
                    1, (echo.along(curves.get(i)) + prior * common[i]) / (information + prior)));
        share += weights[i] / total * own;
        squared += weights[i] / total * own * own * echoes.get(period).information(curves.get(i));
      }
      shares.add(new PassingDelays(share, squared));
    }
    return shares;
  }

  /** The gap within which a twentieth of the pairs lie. */
  private static int nearestGap(List<Echo> echoes) {
    double[] pairs = new double[Echo.GAPS];
    echoes.forEach(echo -> Loops.add(pairs, Echo.GAPS, 1, echo.pairs()));
    int gap = 0;
    while (gap + 1 < Echo.GAPS
        && Loops.sum(pairs, 0, gap + 1) < Loops.sum(pairs, 0, Echo.GAPS) / 20) {
      gap++;
    }
    return gap;
  }

  private static List<double[]> curves(int nearestGap) {
    List<double[]> curves = new ArrayList<>();
    for (double minutes : FADE_MINUTES) {
      for (double lasting : LASTING) {
        for (DoubleUnaryOperator fading : FADINGS) {
          double[] curve =
              IntStream.range(0, Echo.GAPS)
                  .mapToDouble(
                      gap ->
                          lasting
                              + (1 - lasting)
                                  * fading.applyAsDouble(gap * Echo.STEP_SECONDS / (60 * minutes)))
                  .toArray();
          if (curve[nearestGap] >= LEAST_SEEN) {
            curves.add(curve);
          }
        }
      }
    }
    return curves;
  }
}
