package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.diagnostics.Convergence;
import io.linkcov.model.diagnostics.Draws;
import io.linkcov.model.diagnostics.Summary;
import io.linkcov.model.settings.SamplerSettings;
import io.linkcov.model.sweep.Chain;
import io.linkcov.model.sweep.Cohorts;
import io.linkcov.model.sweep.CollapsedMeanStep;
import io.linkcov.model.sweep.Moments;
import io.linkcov.model.sweep.MonotonePattern;
import io.linkcov.model.sweep.Parameters;
import io.linkcov.model.sweep.RelaxationRates;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The chains of one fit, advancing together: the loop of the paper's Algorithm 2, with its burn-in
 * k₁ and its k₂ kept draws. It holds no trips beyond those of a {@link CollapsedMeanStep}, so it is
 * small enough for a driver. The caller imputes the blocks under {@link #parameters}, here or on a
 * cluster, and passes the sums to {@link #advance}. The numbers are the same.
 */
@Internal
public final class Sampler implements Serializable {
  private static final long serialVersionUID = 1;

  /** Even independent draws pass the R-hat rule only after about this many. */
  private static final int FIRST_CHECK = 800;

  /** Checks are this far apart, so a fit runs 7% too long on average. */
  private static final double CHECK_GROWTH = 1.15;

  /** By this many sweeps a chain's pace shows, and with it whether the cap can be enough. */
  private static final int FIRST_OUTLOOK = 1000;

  /** A fit goes on while this many times its pace would bring it home. */
  private static final double OPTIMISM = 1.5;

  /** The random stream of {@link ScaleUncertainty}. Chains take those from 0 up. */
  private static final int DOUBT_STREAM = -1;

  /** How the chains ended, and under which prior. */
  record Outcome(
      boolean converged, int sweeps, @Nullable PooledPrior pooled, double @Nullable [] scaleTrips)
      implements Serializable {}

  private final SamplerSettings settings;
  private final long seed;
  private final double @Nullable [] scaleTrips;
  private final double[] tails;
  private final @Nullable PooledPrior pooled;
  private @Nullable Posterior posterior;
  private final double[] centres;
  private final double[][] ofIncidents;
  private final Coverage coverage;
  private final int blockCount;
  private final List<Chain> chains = new ArrayList<>();
  private final Draws draws;
  private final Convergence convergence;

  private int sweeps;
  private int nextOutlook = FIRST_OUTLOOK;
  private int nextCheck;
  private boolean converged;
  private boolean finished;

  Sampler(
      CentredTrips data,
      Incidents incidents,
      Cohorts cohorts,
      CollapsedMeanStep collapsedStep,
      SamplerSettings settings,
      long seed) {
    this.settings = settings;
    this.seed = seed;
    scaleTrips = data.scaleTrips().orElse(null);
    tails =
        scaleTrips == null
            ? new double[data.links()]
            : HeavyTails.extraLogVariances(data.trips(), scaleTrips);
    pooled = data.pooled().orElse(null);
    int links = data.links();
    centres = data.prior().centres().clone();
    Loops.add(centres, links, 1, incidents.means());
    ofIncidents = incidents.covariance();
    coverage = Coverage.of(links, data.trips().stream().map(Residual::spans));
    blockCount = cohorts.blocks().size();
    MonotonePattern staircase = MonotonePattern.of(cohorts.all());
    RelaxationRates mixing = RelaxationRates.of(staircase, cohorts.blocks(), data.prior().trips());

    for (int chain = 0; chain < settings.chains(); chain++) {
      chains.add(
          new Chain(
              data.prior(), staircase, mixing, collapsedStep, RandomStream.child(seed, chain)));
    }
    boolean fixed = settings.draws() != SamplerSettings.UNTIL_CONVERGED;
    draws = new Draws(links, settings.chains(), settings.keptPerChain(links));
    convergence =
        new Convergence(
            draws,
            (a, b) -> coverage.together(a + 1, b + 1) > 0,
            settings.maxRhat(),
            settings.minEss());
    nextCheck =
        fixed
            ? settings.draws()
            : Math.max(SamplerSettings.MIN_DRAWS, FIRST_CHECK / settings.chains());
  }

  public int blockCount() {
    return blockCount;
  }

  /** Each chain's parameters for the coming sweep. */
  public List<Parameters> parameters() {
    return chains.stream().map(Chain::parameters).toList();
  }

  /** Finishes a sweep, given the sums of each chain and block. */
  public void advance(List<List<Moments>> imputed) {
    for (int chain = 0; chain < chains.size(); chain++) {
      chains.get(chain).advance(imputed.get(chain));
    }
    int kept = ++sweeps - settings.burnIn();
    if (kept > 0) {
      draws.offer(
          parameters().stream()
              .map(chain -> new Draws.Draw(chain.mean(), withIncidents(chain.covariance())))
              .toList());
    }
    if (kept >= Math.min(nextCheck, settings.mostDraws())) {
      converged = convergence.check();
      finished = converged || kept >= settings.mostDraws() || givesUp(kept);
      nextCheck = (int) Math.ceil(nextCheck * CHECK_GROWTH);
    }
  }

  private double[][] withIncidents(double[][] drawn) {
    double[][] total = drawn.clone();
    for (int link = 0; link < ofIncidents.length; link++) {
      total[link] = Arrays.copyOf(drawn[link], link + 1);
      Loops.add(total[link], link + 1, 1, ofIncidents[link]);
    }
    return total;
  }

  /** Ten times the sweeps would not mend such a fit, and it is a night's costliest. */
  private boolean givesUp(int kept) {
    if (kept < nextOutlook) {
      return false;
    }
    nextOutlook *= 2;
    return convergence.hopeless(OPTIMISM * settings.mostDraws() / kept);
  }

  public boolean finished() {
    return finished;
  }

  public Posterior posterior() {
    if (!finished) {
      throw new IllegalStateException("the chains are still running");
    }
    if (posterior == null) {
      Marginal[] marginals = marginals();
      List<Summary> judged = convergence.judged();
      posterior =
          new Posterior(
              centres,
              draws,
              coverage,
              marginals,
              judged.isEmpty() ? List.of(convergence.summary(draws.mean(0))) : judged,
              new Outcome(converged, sweeps, pooled, scaleTrips));
    }
    return posterior;
  }

  /** Each quantity is diagnosed as the chains drew it, and only then widened. */
  private Marginal[] marginals() {
    int links = centres.length;
    Summary[] drawn = new Summary[Draws.quantities(links)];
    Arrays.setAll(drawn, convergence::summary);
    Marginal[] marginals = new Marginal[drawn.length];
    Arrays.setAll(marginals, quantity -> new Marginal(drawn[quantity], 0));
    if (scaleTrips != null) {
      ScaleUncertainty.restore(
          draws, scaleTrips, RandomStream.of(RandomStream.child(seed, DOUBT_STREAM)));
    }
    for (int link = 0; link < links; link++) {
      marginals[draws.mean(link)] =
          new Marginal(
              convergence.summariseAgain(draws.mean(link)), centres[link], drawn[draws.mean(link)]);
      marginals[draws.sd(link)] =
          new Marginal(
              HeavyTails.widened(convergence.summariseAgain(draws.sd(link)), tails[link]),
              0,
              drawn[draws.sd(link)]);
    }
    return marginals;
  }
}
