package io.linkcov.model.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The rule that stops the chains (Vehtari et al. 2021), in place of the paper's fixed length: 99%
 * of the measured means, sds and correlations reach the strict R-hat and effective sample size, and
 * all reach looser ones. What no trip measures is known only through the prior and other links, and
 * does not hold up the stop.
 */
public final class Convergence implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double STRAGGLERS = 0.01;

  /** Stragglers may be this many times as far above 1: 1.05 for a limit of 1.01. */
  private static final double LOOSE_RHAT = 5;

  /** They may have this share of the effective draws: 100 for 400. */
  private static final double LOOSE_ESS = 0.25;

  /** After one survey of all, the slowest are sought among so many of the worst looking. */
  private static final int SUSPECTS_PER_STRAGGLER = 10;

  private final Draws draws;
  private final double maxRhat;
  private final double minEss;

  /** The quantities to judge. The worst looking come first, so that a failing check is short. */
  private final List<Integer> judged = new ArrayList<>();

  private boolean surveyed;
  private @Nullable Summary[] summaries;
  private transient @Nullable Diagnostics diagnostics;
  private transient @Nullable Suspects suspects;

  /**
   * @param measured whether trips measure two links together, or one link where both are the same.
   *     Links count from 0.
   */
  public Convergence(
      Draws draws, BiPredicate<Integer, Integer> measured, double maxRhat, double minEss) {
    this.draws = draws;
    this.maxRhat = maxRhat;
    this.minEss = minEss;
    summaries = new Summary[0];

    for (int a = 0; a < draws.links(); a++) {
      for (int b = 0; b <= a; b++) {
        if (measured.test(a, b)) {
          judged.addAll(
              a == b ? List.of(draws.mean(a), draws.sd(a)) : List.of(draws.correlation(a, b)));
        }
      }
    }
  }

  /** Judges the draws as they now are. */
  public boolean check() {
    summaries = new Summary[Draws.quantities(draws.links())];
    diagnostics = null;
    if (suspects == null) {
      suspects = new Suspects(draws);
    }
    double[] scores = suspects.scores();
    judged.sort(Comparator.comparingDouble(quantity -> -scores[quantity]));
    int failures = 0;
    for (int quantity : judged) {
      Summary summary = summary(quantity);
      if (!(summary.rhat() <= maxRhat && summary.ess() >= minEss)) {
        failures++;
        if (failures > STRAGGLERS * judged.size()
            || summary.rhat() > 1 + LOOSE_RHAT * (maxRhat - 1)
            || summary.ess() < LOOSE_ESS * minEss) {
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
  public boolean hopeless(double growth) {
    long allowed = (long) (STRAGGLERS * judged.size());
    long asked = surveyed ? SUSPECTS_PER_STRAGGLER * (allowed + 1) : judged.size();
    surveyed = true;
    return judged.stream()
        .limit(asked)
        .filter(quantity -> growth * summary(quantity).ess() < minEss)
        .skip(allowed)
        .findAny()
        .isPresent();
  }

  /** One quantity's summary, as of the last check. */
  public Summary summary(int quantity) {
    Summary summary = summaries[quantity];
    if (summary == null) {
      summary = summariseAgain(quantity);
      summaries[quantity] = summary;
    }
    return summary;
  }

  /** One quantity's summary, of its draws as they now are. */
  public Summary summariseAgain(int quantity) {
    if (diagnostics == null) {
      diagnostics = new Diagnostics(draws.chains(), draws.perChain());
    }
    return diagnostics.summarise(draws.column(quantity));
  }

  public List<Summary> judged() {
    return judged.stream().map(this::summary).toList();
  }
}
