package io.linkcov.model.settings;

import io.linkcov.Internal;
import java.io.Serializable;

/**
 * What is assumed before the trips are seen.
 *
 * @param meanWeight the paper's λ₀: how many trips the prior mean is worth. That mean comes from
 *     the trips themselves, so with any weight but 0 they count twice.
 * @param extraDegrees ν₀ − n, for n links, in a fit without a pooled prior
 * @param minSd the floor of a link's scale, in seconds: clocks tick, and some links never vary
 * @param sharedMean whether borrowed trips share the route's mean, as in the paper
 */
@Internal
public record PriorSettings(
    double meanWeight, double extraDegrees, double minSd, boolean sharedMean)
    implements Serializable {
  /** The paper's ν₀ = n + 2, with a flat prior on the means and each route at its own level. */
  public static final PriorSettings DEFAULT = new PriorSettings(0, 2, 1, false);

  /** The paper's λ₀ = 10 and ν₀ = n + 2, with one mean for all routes. */
  public static final PriorSettings PAPER = new PriorSettings(10, 2, 1, true);

  public boolean flatMean() {
    return meanWeight == 0;
  }
}
