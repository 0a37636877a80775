package io.linkcov.analysis.shrinkage;

import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One correlation on Fisher's scale, where its error is close to normal. Links count from 1.
 *
 * @param z the posterior mean of atanh(correlation)
 * @param variance how far z may be from the truth, squared
 */
public record PairEstimate(int a, int b, double z, double variance) {
  /** The mean and variance of z have settled by this many draws. */
  private static final int DRAWS = 512;

  /** Keeps atanh finite. */
  private static final double LARGEST = 0.9999;

  public int lag() {
    return b - a;
  }

  /** The same estimate, with its variance multiplied by a factor. */
  public PairEstimate doubted(double factor) {
    return new PairEstimate(a, b, z, factor * variance);
  }

  public static double fisher(double correlation) {
    double r = Math.max(-LARGEST, Math.min(LARGEST, correlation));
    return 0.5 * Math.log((1 + r) / (1 - r));
  }

  /** The pairs that trips measure together. */
  public static List<PairEstimate> of(Posterior posterior, List<Observation> trips) {
    double[][] scores = residuals(posterior.links(), trips);
    List<PairEstimate> pairs = new ArrayList<>();
    for (int a = 1; a <= posterior.links(); a++) {
      for (int b = a + 1; b <= posterior.links(); b++) {
        if (posterior.measured(a, b)) {
          double[] draws = posterior.correlationDraws(a, b);
          // An odd step takes both sides of an over-relaxed chain.
          int step = (draws.length / DRAWS) | 1;
          double sum = 0;
          double squares = 0;
          int count = 0;
          for (int i = 0; i < draws.length; i += step) {
            double z = fisher(draws[i]);
            sum += z;
            squares += z * z;
            count++;
          }
          double variance = Math.max(1e-8, (squares - sum * sum / count) / (count - 1));
          pairs.add(
              new PairEstimate(a, b, sum / count, widened(variance, scores[a - 1], scores[b - 1])));
        }
      }
    }
    return pairs;
  }

  /**
   * The posterior's width assumes normal times. Where a few trips make the correlation, its
   * sandwich variance is larger than the normal one by as much as this widens it.
   */
  private static double widened(double variance, double[] x, double[] y) {
    int count = 0;
    double xx = 0;
    double yy = 0;
    double xy = 0;
    double xxyy = 0;
    double xxxy = 0;
    double xyyy = 0;
    double xxxx = 0;
    double yyyy = 0;
    for (int i = 0; i < x.length; i++) {
      double product = x[i] * y[i];
      if (!Double.isNaN(product)) {
        double x2 = x[i] * x[i];
        double y2 = y[i] * y[i];
        count++;
        xx += x2;
        yy += y2;
        xy += product;
        xxyy += x2 * y2;
        xxxy += x2 * product;
        xyyy += y2 * product;
        xxxx += x2 * x2;
        yyyy += y2 * y2;
      }
    }
    double r2 = xy * xy / (xx * yy);
    double influence =
        xxyy / (xx * yy) * (1 + r2 / 2)
            - xy / (xx * yy) * (xxxy / xx + xyyy / yy)
            + r2 / 4 * (xxxx / (xx * xx) + yyyy / (yy * yy));
    double factor = count * influence / ((1 - r2) * (1 - r2));
    // Unmixed chains understate it too, so it is at least what the pair's own trips leave.
    return Math.max(variance, 1.0 / Math.max(1, count)) * (r2 < LARGEST && factor > 1 ? factor : 1);
  }

  /** Each link's times less the mean of their own route, by trip. NaN where not measured alone. */
  private static double[][] residuals(int links, List<Observation> trips) {
    double[][] scores = new double[links][trips.size()];
    Map<Optional<String>, List<Integer>> bySource = new HashMap<>();
    Arrays.stream(scores).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int trip = 0; trip < trips.size(); trip++) {
      bySource.computeIfAbsent(trips.get(trip).donor(), donor -> new ArrayList<>()).add(trip);
      for (Span span : trips.get(trip).spans()) {
        scores[span.firstLink() - 1][trip] = span.ragged() ? Double.NaN : span.seconds();
      }
    }
    for (double[] times : scores) {
      for (List<Integer> source : bySource.values()) {
        double mean =
            source.stream()
                .mapToDouble(trip -> times[trip])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
        source.forEach(trip -> times[trip] -= mean);
      }
    }
    return scores;
  }
}
