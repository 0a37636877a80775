package io.linkcov.model.sweep;

import io.linkcov.numeric.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One Markov chain: the body of the loop in the paper's Algorithm 2. A sweep starts when the blocks
 * have completed their trips. It draws μ given Σ, extends each cohort to its step of the staircase,
 * and draws Σ given μ. Together those two draws take the place of one from equation 10.
 *
 * <p>Each sweep updates the original prior. Updating the last sweep's, as Algorithm 2 can be read,
 * would count every trip again in each sweep.
 */
public final class Chain implements Serializable {
  private static final long serialVersionUID = 1;

  /** Blocks take the streams from 0 up. */
  private static final int OWN_STREAM = -1;

  private final NormalInverseWishart prior;
  private final MonotonePattern staircase;
  private final RelaxationRates mixing;
  private final CollapsedMeanStep collapsedStep;
  private final long seed;
  private final Scratch scratch;

  /** Each cohort's last draw. */
  private final double[][][] extensions;

  private Parameters parameters;
  private int sweeps;

  public Chain(
      NormalInverseWishart prior,
      MonotonePattern staircase,
      RelaxationRates mixing,
      CollapsedMeanStep collapsedStep,
      long seed) {
    this.collapsedStep = collapsedStep;
    this.prior = prior;
    this.staircase = staircase;
    this.mixing = mixing;
    this.seed = seed;
    scratch = new Scratch(prior.links());
    extensions = new double[staircase.cohorts().size()][][];
    RandomStream random = RandomStream.of(seed);
    Covariance covariance = prior.start(staircase.order(), random);
    double[] white = DoubleStream.generate(random::normal).limit(prior.links()).toArray();
    parameters =
        new Parameters(
            covariance.colour(white),
            covariance,
            RandomStream.child(seed, 0),
            List.of(),
            mixing.blocks());
  }

  public Parameters parameters() {
    return parameters;
  }

  /** Finishes the sweep, given each block's sums under {@link #parameters}. */
  public void advance(List<Moments> imputed) {
    RandomStream random = RandomStream.of(RandomStream.child(parameters.seed, OWN_STREAM));
    List<Moments> moments = new ArrayList<>();
    for (Cohort cohort : staircase.cohorts()) {
      moments.add(cohort.moments(imputed));
    }
    MeanStep meanStep = new MeanStep(prior.meanWeight(), prior.meanPrecisions(), staircase);
    double[] mean =
        meanStep.draw(
            parameters.covariance,
            moments,
            parameters.mean,
            sweeps == 0 ? Relaxation.NONE : mixing.mean(),
            random);
    Covariance covariance = drawCovariance(mean, moments, random);
    List<double[]> drawn =
        mixing.blocks().forgets() ? List.of() : imputed.stream().map(block -> block.drawn).toList();
    parameters =
        new Parameters(
            mean, covariance, RandomStream.child(seed, ++sweeps), drawn, mixing.blocks());
    if (collapsedStep.follows(sweeps)) {
      parameters =
          parameters.afterCollapsedStepTo(
              meanStep.collapsedStep(covariance, collapsedStep, random));
    }
  }

  /** Each step's rows of T take their scale and degrees of freedom from the trips that reach it. */
  private Covariance drawCovariance(double[] mean, List<Moments> moments, RandomStream random) {
    double[][] rows = parameters.covariance.rows.clone();
    double[][] scale = prior.scaleGiven(staircase.order(), mean);
    for (MonotonePattern.Step step : staircase.steps()) {
      for (CohortImputation extension : step.cohorts()) {
        extend(extension, scale, mean, moments, random);
      }
      // The starting point is no draw from the posterior, so there is nothing to relax from.
      Relaxation relaxation = sweeps == 0 ? Relaxation.NONE : mixing.chain();
      double[][] factor = scratch.cholesky(Arrays.copyOf(scale, step.to()));
      prior.redraw(rows, step.from(), factor, step.trips(), relaxation, random);
    }
    return new Covariance(staircase.order(), rows);
  }

  /**
   * Adds a cohort's scatter about the mean, with that of its children, to a scatter over more
   * links.
   */
  private void extend(
      CohortImputation extension,
      double[][] total,
      double[] mean,
      List<Moments> moments,
      RandomStream random) {
    Cohort cohort = extension.cohort;
    int number = cohort.number();
    double[][] scatter = moments.get(number).scatterAbout(cohort.layout().times(mean));
    for (CohortImputation child : cohort.children()) {
      extend(child, scatter, mean, moments, random);
    }
    if (!extension.isEmpty()) {
      extensions[number] =
          extension.draw(
              scatter,
              parameters.covariance.matrix(),
              extensions[number],
              mixing.chain(),
              random,
              scratch);
      scatter = extension.extend(scatter, extensions[number], scratch);
    }
    extension.addTo(total, scatter);
  }
}
