package io.linkcov.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rule that stops the chains: 99% of the measured means and correlations reach the strict R-hat
 * and effective sample size, and all reach looser ones. What no trip measures is known only through
 * the prior and other links, and does not hold up the stop.
 */
final class Convergence implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double STRAGGLERS = 0.01;

  /** Stragglers may be this many times as far above 1: 1.05 for a limit of 1.01. */
  private static final double LOOSE_RHAT = 5;

  /** They may have this share of the effective draws: 100 for 400. */
  private static final double LOOSE_ESS = 0.25;

  /** After one survey of all, the slowest are sought among so many of the worst looking. */
  private static final int SUSPECTS_PER_STRAGGLER = 10;

  private final Draws draws;
  private final SamplerSettings settings;

  /** The quantities to judge. The worst looking come first, so that a failing check is short. */
  private final List<Integer> judged = new ArrayList<>();

  /** Each quantity's last (R-hat − 1) × sweeps, which stays much the same as the chains go on. */
  private final double[] slowness;

  private boolean surveyed;
  private @Nullable Marginal[] marginals;
  private transient @Nullable Diagnostics diagnostics;

  Convergence(Draws draws, Coverage coverage, SamplerSettings settings) {
    this.draws = draws;
    this.settings = settings;
    marginals = new Marginal[0];
    slowness = new double[Draws.quantities(draws.links())];

    for (int a = 0; a < draws.links(); a++) {
      for (int b = 0; b <= a; b++) {
        if (coverage.together(a + 1, b + 1) > 0) {
          judged.add(a == b ? draws.mean(a) : draws.correlation(a, b));
        }
      }
    }
  }

  /** Judges the draws as they now are. */
  boolean check() {
    marginals = new Marginal[Draws.quantities(draws.links())];
    diagnostics = null;
    judged.sort(Comparator.comparingDouble(quantity -> -slowness[quantity]));
    int failures = 0;
    for (int quantity : judged) {
      Marginal marginal = marginal(quantity);
      if (!(marginal.rhat() <= settings.maxRhat() && marginal.ess() >= settings.minEss())) {
        failures++;
        if (failures > STRAGGLERS * judged.size()
            || marginal.rhat() > 1 + LOOSE_RHAT * (settings.maxRhat() - 1)
            || marginal.ess() < LOOSE_ESS * settings.minEss()) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Whether, as of the last check, too many would still lack effective draws after this many times
   * the sweeps.
   */
  boolean hopeless(double growth) {
    long allowed = (long) (STRAGGLERS * judged.size());
    long suspects = surveyed ? SUSPECTS_PER_STRAGGLER * (allowed + 1) : judged.size();
    surveyed = true;
    return judged.stream()
        .limit(suspects)
        .filter(quantity -> growth * marginal(quantity).ess() < settings.minEss())
        .skip(allowed)
        .findAny()
        .isPresent();
  }

  /** One quantity's summary, as of the last check. */
  Marginal marginal(int quantity) {
    Marginal marginal = marginals[quantity];
    if (marginal == null) {
      if (diagnostics == null) {
        diagnostics = new Diagnostics(draws.chains(), draws.perChain());
      }
      marginal = diagnostics.summarise(draws.column(quantity));
      marginals[quantity] = marginal;
      slowness[quantity] = (marginal.rhat() - 1) * draws.offered();
    }
    return marginal;
  }

  List<Marginal> judged() {
    return judged.stream().map(this::marginal).toList();
  }
}
