package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.conditional.Gaussian;
import org.jspecify.annotations.Nullable;

/** What is expected of the links that a trip has still to drive. Links count from 1. */
public final class Forecast {
  private final Gaussian times;
  private final int nextLink;
  private final double @Nullable [] skews;

  /** A forecast whose times are normal, as the paper and the historical average have them. */
  @Internal
  public static Forecast normal(Gaussian times, int nextLink) {
    return new Forecast(times, nextLink, null);
  }

  /** Without skews, times are normal. */
  Forecast(Gaussian times, int nextLink, double @Nullable [] skews) {
    this.times = times;
    this.nextLink = nextLink;
    this.skews = skews;
  }

  /** The first link ahead. It is past the last where the trip is over. */
  public int nextLink() {
    return nextLink;
  }

  /** The time of one link ahead. */
  public TravelTime link(int link) {
    return between(link, link);
  }

  /** The time from the last stop seen to the end of a link ahead. */
  public TravelTime through(int link) {
    return between(nextLink, link);
  }

  private TravelTime between(int first, int last) {
    if (last < nextLink || last > times.links()) {
      throw new IllegalArgumentException(
          "the links ahead are " + nextLink + " to " + times.links() + ", not " + last);
    }
    double mean = times.mean(first, last);
    double sd = Math.sqrt(times.variance(first, last));
    return skews == null
        ? TravelTime.normal(mean, sd)
        : TravelTime.skewed(mean, sd, skews[last - first]);
  }
}
