package io.linkcov.model;

import io.linkcov.Internal;
import java.io.Serializable;

/**
 * What is assumed before the trips are seen.
 *
 * @param meanWeight the paper's λ₀: how many trips the prior mean is worth
 * @param extraDegrees ν₀ − n, for n links
 * @param minSd the floor of a link's scale, in seconds: clocks tick, and some links never vary
 * @param sharedMean whether borrowed trips share the route's mean, as in the paper
 */
@Internal
public record PriorSettings(
    double meanWeight, double extraDegrees, double minSd, boolean sharedMean)
    implements Serializable {
  /** The paper's λ₀ = 10 and ν₀ = n + 2, with each route at its own level. */
  public static final PriorSettings DEFAULT = new PriorSettings(10, 2, 1, false);
}
