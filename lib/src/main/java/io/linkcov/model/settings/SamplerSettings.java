package io.linkcov.model.settings;

import io.linkcov.Internal;
import io.linkcov.model.diagnostics.Draws;
import java.io.Serializable;

/**
 * How long the chains run.
 *
 * @param draws kept sweeps per chain, or {@link #UNTIL_CONVERGED}
 * @param maxSweeps where a chain that runs until converged gives up
 * @param maxRhat the R-hat that 99% of the means, sds and correlations must reach
 * @param minEss the effective sample size that they must reach
 */
@Internal
public record SamplerSettings(
    int chains, int burnIn, int draws, int maxSweeps, double maxRhat, double minEss)
    implements Serializable {
  public static final int UNTIL_CONVERGED = 0;

  /** Fewer draws than this cannot be split in halves and diagnosed. */
  public static final int MIN_DRAWS = 8;

  /** Enough for a 2.5% quantile and an effective sample size in the thousands. */
  private static final int KEPT_DRAWS = 4096;

  /** A run of fixed length keeps every draw, up to this many numbers (400 MB). */
  private static final long MOST_KEPT_NUMBERS = 100_000_000;

  /** The thresholds are those of Vehtari et al. 2021. */
  public static final SamplerSettings DEFAULT =
      new SamplerSettings(4, 20, UNTIL_CONVERGED, 10_000, 1.01, 400);

  public SamplerSettings {
    if (chains < 1 || burnIn < 0) {
      throw new IllegalArgumentException("sampling needs a chain, and a burn-in of 0 or more");
    }
    if (draws != UNTIL_CONVERGED && draws < MIN_DRAWS) {
      throw new IllegalArgumentException("a chain needs " + MIN_DRAWS + " draws, not " + draws);
    }
  }

  public int mostDraws() {
    return draws == UNTIL_CONVERGED ? Math.max(MIN_DRAWS, maxSweeps - burnIn) : draws;
  }

  public int keptPerChain(int links) {
    long kept =
        draws == UNTIL_CONVERGED
            ? Math.max(KEPT_DRAWS, (long) (8 * minEss))
            : MOST_KEPT_NUMBERS / Draws.quantities(links);
    return (int) Math.max(2 * MIN_DRAWS, kept / chains);
  }

  /** The most memory that a fit's draws can take. */
  public long drawBytes(int links) {
    return (long) Float.BYTES
        * Math.min(keptPerChain(links), mostDraws())
        * chains
        * Draws.quantities(links);
  }
}
