package io.linkcov.model.sweep;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;

/**
 * Draws μ given Σ: the normal factor of equation 10, with the cohorts' unknown links integrated
 * out.
 *
 * <p>Its precision is λ₀Σ⁻¹ + D + Σ m·Gᵀ(GΣGᵀ)⁻¹G, over the cohorts with m trips that follow it,
 * where D is the diagonal precision of a prior with λ₀ = 0. With complete trips and D = 0 that is
 * (λ₀ + m)Σ⁻¹, and the mean is μ₀* of equation 11.
 *
 * @param priorWeight λ₀
 * @param priorPrecisions D
 */
record MeanStep(double priorWeight, double[] priorPrecisions, MonotonePattern staircase) {
  /** Takes each cohort's moments, and the last draw, which this one relaxes away from. */
  double[] draw(
      Covariance covariance,
      List<Moments> moments,
      double[] previous,
      Relaxation relaxation,
      RandomStream random) {
    int elsewhere = 0;
    for (Moments part : moments) {
      elsewhere += part.following;
    }
    for (MonotonePattern.Step step : staircase.steps()) {
      for (CohortImputation extension : step.cohorts()) {
        elsewhere -= extension.isEmpty() ? moments.get(extension.cohort.number()).following : 0;
      }
    }
    // μ′ = αμ + (1 − α)·E[μ] + noise, and both ways give the last two terms.
    double[] noise = new double[previous.length];
    relaxation.noise(noise, noise.length, random);
    double reach = 1 - relaxation.alpha();
    double[] mean =
        elsewhere == 0 && Loops.dot(priorPrecisions, priorPrecisions, priorPrecisions.length) == 0
            ? drawMonotone(covariance, moments, reach, noise)
            : drawInGeneral(
                covariance,
                staircase.cohorts().stream().map(Cohort::layout).toList(),
                moments,
                reach,
                noise);
    Loops.add(mean, mean.length, relaxation.alpha(), previous);
    return mean;
  }

  /**
   * Where the trips that follow μ measure just the links of their steps, the entries of Tμ are
   * independent.
   */
  private double[] drawMonotone(
      Covariance covariance, List<Moments> moments, double reach, double[] noise) {
    int[] places = staircase.order().places();
    double[] sum = new double[places.length];
    double[] white = new double[places.length];
    double weight = priorWeight;
    for (MonotonePattern.Step step : staircase.steps()) {
      for (CohortImputation extension : step.cohorts()) {
        Moments part = moments.get(extension.cohort.number());
        Layout layout = extension.cohort.layout();
        weight += part.following;
        for (int row = 0; row < layout.size(); row++) {
          sum[places[layout.last(row)]] += part.sum[row];
        }
      }
      for (int i = step.from(); i < step.to(); i++) {
        white[i] =
            reach * Loops.dot(covariance.rows[i], sum, i + 1) / weight
                + noise[i] / Math.sqrt(weight);
      }
    }
    return covariance.colour(white);
  }

  /** A draw from the recordings themselves, which owes nothing to the last one. */
  double[] collapsedStep(Covariance covariance, CollapsedMeanStep recordings, RandomStream random) {
    double[] noise = new double[priorPrecisions.length];
    Relaxation.NONE.noise(noise, noise.length, random);
    return drawInGeneral(covariance, recordings.layouts(), recordings.moments(), 1, noise);
  }

  private double[] drawInGeneral(
      Covariance covariance,
      List<Layout> layouts,
      List<Moments> moments,
      double reach,
      double[] noise) {
    int links = staircase.order().size();
    double[][] information = Loops.square(links);
    double[] mean = new double[links];
    for (int i = 0; i < moments.size(); i++) {
      Layout layout = layouts.get(i);
      double weight = moments.get(i).following;
      if (weight > 0) {
        double[][] precision = covariance.precision(layout);
        layout.spread(precision, weight, information);
        layout.spread(Loops.combine(moments.get(i).sum, precision, layout.size()), mean);
      }
    }
    if (priorWeight > 0) {
      Layout route = Layout.stretch(0, links - 1);
      route.spread(covariance.precision(route), priorWeight, information);
    }
    for (int link = 0; link < links; link++) {
      information[link][link] += priorPrecisions[link];
    }
    double[][] factor = Triangles.cholesky(information);
    Triangles.forward(factor, mean);
    Arrays.setAll(mean, i -> reach * mean[i] + noise[i]);
    Triangles.backward(factor, mean);
    return mean;
  }
}
