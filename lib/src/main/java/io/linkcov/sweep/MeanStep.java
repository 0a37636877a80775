package io.linkcov.sweep;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;

/**
 * Draws μ given Σ, with the cohorts' unknown links integrated out. Its precision is λ₀Σ⁻¹ + Σ
 * m·Gᵀ(GΣGᵀ)⁻¹G, over the cohorts with m trips that follow it.
 *
 * @param priorWeight λ₀
 */
record MeanStep(double priorWeight, Staircase staircase) {
  /** Takes each cohort's moments. */
  double[] draw(Covariance covariance, List<Moments> moments, RandomStream random) {
    int elsewhere = 0;
    for (Moments part : moments) {
      elsewhere += part.following;
    }
    for (Staircase.Step step : staircase.steps()) {
      for (Extension extension : step.cohorts()) {
        elsewhere -= extension.isEmpty() ? moments.get(extension.cohort.number()).following : 0;
      }
    }
    return elsewhere == 0
        ? drawMonotone(covariance, moments, random)
        : drawInGeneral(covariance, moments, random);
  }

  /**
   * Where the trips that follow μ measure just the links of their steps, the entries of Tμ are
   * independent.
   */
  private double[] drawMonotone(Covariance covariance, List<Moments> moments, RandomStream random) {
    int[] places = staircase.order().places();
    double[] sum = new double[places.length];
    double[] white = new double[places.length];
    double weight = priorWeight;
    for (Staircase.Step step : staircase.steps()) {
      for (Extension extension : step.cohorts()) {
        Moments part = moments.get(extension.cohort.number());
        Layout layout = extension.cohort.layout();
        weight += part.following;
        for (int row = 0; row < layout.size(); row++) {
          sum[places[layout.last(row)]] += part.sum[row];
        }
      }
      for (int i = step.from(); i < step.to(); i++) {
        white[i] =
            Loops.dot(covariance.rows[i], sum, i + 1) / weight
                + random.normal() / Math.sqrt(weight);
      }
    }
    return covariance.colour(white);
  }

  private double[] drawInGeneral(
      Covariance covariance, List<Moments> moments, RandomStream random) {
    int links = staircase.order().size();
    double[][] information = Loops.square(links);
    double[] mean = new double[links];
    for (int i = 0; i < moments.size(); i++) {
      Layout layout = staircase.cohorts().get(i).layout();
      double weight = moments.get(i).following + (layout.size() == links ? priorWeight : 0);
      if (weight > 0) {
        double[][] precision = covariance.precision(layout);
        layout.spread(precision, weight, information);
        layout.spread(Loops.combine(moments.get(i).sum, precision, layout.size()), mean);
      }
    }
    double[][] factor = Triangles.cholesky(information);
    Triangles.forward(factor, mean);
    Arrays.setAll(mean, i -> mean[i] + random.normal());
    Triangles.backward(factor, mean);
    return mean;
  }
}
