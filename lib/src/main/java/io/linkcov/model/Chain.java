package io.linkcov.model;

import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One Markov chain. A sweep starts when the blocks have completed their trips. It draws μ with the
 * cohorts' unknown links integrated out, extends the cohorts that are off the spine, and draws Σ.
 */
final class Chain implements Serializable {
  private static final long serialVersionUID = 1;

  /** Blocks take the streams from 0 up. */
  private static final int OWN_STREAM = -1;

  private final NormalInverseWishart prior;
  private final CohortTree cohorts;
  private final Relaxation relaxation;
  private final Relaxation blockRelaxation;
  private final long seed;
  private final double[][][] extended;

  /** Σ's T, which each sweep redraws in place. */
  private final double[][] rows;

  /** T⁻¹: Σ's Cholesky factor in the spine's order. */
  private double[][] factor;

  private Parameters parameters;
  private int sweeps;

  Chain(NormalInverseWishart prior, CohortTree cohorts, long seed) {
    this.prior = prior;
    this.cohorts = cohorts;
    this.seed = seed;
    relaxation = cohorts.relaxation();
    blockRelaxation = cohorts.blockRelaxation();
    extended = new double[cohorts.all().size()][][];
    RandomStream random = RandomStream.of(seed);
    rows = prior.start(cohorts.spine().order(), random);
    factor = Triangles.inverse(rows, rows.length);
    parameters = parametersAt(deviation(random), List.of());
  }

  Parameters parameters() {
    return parameters;
  }

  /** Finishes the sweep, given each block's sums under {@link #parameters}. */
  void advance(List<Moments> imputed) {
    RandomStream random = RandomStream.of(RandomStream.child(parameters.seed, OWN_STREAM));
    List<Moments> moments = new ArrayList<>();
    for (Cohort cohort : cohorts.all()) {
      moments.add(cohort.moments(imputed));
    }
    double[] mean = drawMean(moments, random);
    Spine spine = cohorts.spine();
    List<double[][]> scatters = new ArrayList<>();
    for (Cohort cohort : spine.cohorts()) {
      scatters.add(scatter(cohort, moments, mean, random));
    }
    // The starting point is no draw from the posterior, so there is nothing to relax from.
    Relaxation step = sweeps == 0 ? Relaxation.NONE : relaxation;
    prior.redraw(rows, mean, spine, scatters, step, random);
    factor = Triangles.inverse(rows, rows.length);
    sweeps++;
    parameters =
        parametersAt(
            mean,
            blockRelaxation.forgets()
                ? List.of()
                : imputed.stream().map(block -> block.drawn).toList());
  }

  private Parameters parametersAt(double[] mean, List<double[]> drawn) {
    return new Parameters(
        mean,
        cohorts.spine().byLink(Triangles.timesTranspose(factor)),
        RandomStream.child(seed, sweeps),
        drawn,
        blockRelaxation);
  }

  /** A draw from N(0, Σ). */
  private double[] deviation(RandomStream random) {
    int[] order = cohorts.spine().order();
    double[] ordered = random.normal(new double[order.length], factor);
    double[] byLink = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      byLink[order[i]] = ordered[i];
    }
    return byLink;
  }

  /** μ has precision λ₀Σ⁻¹ + Σ m·Gᵀ(GΣGᵀ)⁻¹G, over cohorts of m trips that follow it. */
  private double[] drawMean(List<Moments> moments, RandomStream random) {
    int links = prior.links();
    Cohort root = cohorts.root();
    Moments whole = moments.get(root.number());
    if (moments.stream().mapToInt(part -> part.following).sum() == whole.following) {
      double weight = prior.meanWeight() + whole.following;
      double[] mean = deviation(random);
      Arrays.setAll(mean, i -> whole.sum[i] / weight + mean[i] / Math.sqrt(weight));
      return mean;
    }
    double[][] information = Triangles.square(links);
    double[] mean = new double[links];
    for (Cohort cohort : cohorts.all()) {
      Moments part = moments.get(cohort.number());
      double weight = part.following + (cohort.number() == root.number() ? prior.meanWeight() : 0);
      if (weight > 0) {
        inform(information, mean, cohort.layout(), weight, part.sum);
      }
    }
    double[][] lower = Triangles.cholesky(information);
    Triangles.forward(lower, mean);
    Arrays.setAll(mean, i -> mean[i] + random.normal());
    Triangles.backward(lower, mean, links);
    return mean;
  }

  private void inform(
      double[][] information, double[] pull, Layout layout, double weight, double[] sum) {
    double[][] precision = parameters.precision(layout);
    for (int i = 0; i < layout.size(); i++) {
      double spanPull = Triangles.dot(precision[i], sum, sum.length);
      for (int a = layout.first(i); a <= layout.last(i); a++) {
        pull[a] += spanPull;
        for (int j = 0; j <= i; j++) {
          for (int b = layout.first(j); b <= layout.last(j); b++) {
            information[a][b] += weight * precision[i][j];
          }
        }
      }
    }
  }

  /** A cohort's scatter with that of its children, except one that is on the spine itself. */
  private double[][] scatter(
      Cohort cohort, List<Moments> moments, double[] mean, RandomStream random) {
    double[][] total = moments.get(cohort.number()).scatterAbout(cohort.layout().times(mean));
    for (Extension child : cohort.children()) {
      int number = child.cohort.number();
      if (!cohorts.spine().holds(child.cohort)) {
        double[][] own = scatter(child.cohort, moments, mean, random);
        extended[number] =
            child.draw(own, parameters.covariance, extended[number], relaxation, random);
        child.addTo(total, extended[number]);
      }
    }
    return total;
  }
}
