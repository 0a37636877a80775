package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.settings.PriorSettings;
import io.linkcov.model.settings.SamplerSettings;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The model of one route: a trip's link times x are normal with mean μ and covariance Σ, and its
 * log shows r = Gx (the paper's equations 7 and 8). The prior on (μ, Σ) is normal-inverse-Wishart
 * (5 and 6), centred and scaled by link.
 *
 * <pre>{@code
 * Posterior posterior = LinkModel.of(3).fit(trips);
 * Matrix correlation = posterior.correlation();
 * }</pre>
 */
public final class LinkModel implements Serializable {
  private static final long serialVersionUID = 1;

  /** Draws of 250 links take 520 MB, about what one Spark task can count on. */
  public static final int MAX_LINKS = 250;

  private final int links;
  private final PriorSettings prior;
  private final SamplerSettings sampler;
  private final long seed;
  private final @Nullable PooledPrior pooled;

  private LinkModel(
      int links,
      PriorSettings prior,
      SamplerSettings sampler,
      long seed,
      @Nullable PooledPrior pooled) {
    checkLinks(links);
    this.links = links;
    this.prior = prior;
    this.sampler = sampler;
    this.seed = seed;
    this.pooled = pooled;
  }

  /** Refuses a route that is too long to fit. */
  @Internal
  public static void checkLinks(int links) {
    if (links < 1 || links > MAX_LINKS) {
      throw new IllegalArgumentException(
          "a route has 1 to " + MAX_LINKS + " links, and this one has " + links);
    }
  }

  /** Four chains that run until converged, with each route at its own level. */
  public static LinkModel of(int links) {
    return of(links, PriorSettings.DEFAULT, SamplerSettings.DEFAULT);
  }

  @Internal
  public static LinkModel of(int links, PriorSettings prior, SamplerSettings sampler) {
    return new LinkModel(links, prior, sampler, 1, null);
  }

  /** The same trips and seed always give the same posterior. */
  public LinkModel withSeed(long other) {
    return new LinkModel(links, prior, sampler, other, pooled);
  }

  /** Runs each chain for a fixed number of sweeps, whether or not it has converged. */
  public LinkModel withLength(int chains, int burnIn, int draws) {
    SamplerSettings fixed =
        new SamplerSettings(
            chains, burnIn, draws, sampler.maxSweeps(), sampler.maxRhat(), sampler.minEss());
    return new LinkModel(links, prior, fixed, seed, pooled);
  }

  /**
   * The paper's model: borrowed trips have the route's own mean, and the prior mean is worth ten
   * trips. With few trips, that makes the intervals of the means too narrow.
   */
  public LinkModel withSharedMean() {
    return new LinkModel(links, PriorSettings.PAPER, sampler, seed, pooled);
  }

  @Internal
  public LinkModel withPrior(PooledPrior other) {
    if (other.correlation().length != links) {
      throw new IllegalArgumentException(
          "the pool has " + other.correlation().length + " links, and the model " + links);
    }
    return new LinkModel(links, prior, sampler, seed, other);
  }

  /** Samples the posterior on this thread. */
  public Posterior fit(List<Observation> trips) {
    return start(trips).run();
  }

  /** The fit before its first sweep, for a caller that imputes elsewhere. */
  @Internal
  public Fit start(List<Observation> trips) {
    return CentredTrips.of(links, trips, prior, Optional.ofNullable(pooled)).start(sampler, seed);
  }
}
