package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.conditional.Gaussian;
import org.jspecify.annotations.Nullable;

/** What is expected of the links that a trip has still to drive. Links count from 1. */
public final class Forecast {
  /** A late bus's surprise tells of the links after it as much as one of this many sds would. */
  private static final double CAP = 3;

  private final Gaussian times;
  private final int nextLink;
  private final double @Nullable [] skews;

  /** The seconds for which the bus is known not to have reached its next stop. */
  private final double waited;

  /** A forecast whose times are normal, as the paper and the historical average have them. */
  @Internal
  public static Forecast normal(Gaussian times, int nextLink) {
    return new Forecast(times, nextLink, null);
  }

  /** Without skews, times are normal. */
  Forecast(Gaussian times, int nextLink, double @Nullable [] skews) {
    this(times, nextLink, skews, 0);
  }

  private Forecast(Gaussian times, int nextLink, double @Nullable [] skews, double waited) {
    this.waited = waited;
    this.times = times;
    this.nextLink = nextLink;
    this.skews = skews;
  }

  Forecast adjusted(double[] shifts, double[] factors) {
    return new Forecast(times.adjusted(shifts, factors), nextLink, skews, waited);
  }

  /**
   * The forecast once so many seconds have passed since the last stop, and the bus has not reached
   * the next. Times still count from the last stop, and none of them lies in the past.
   */
  public Forecast after(double seconds) {
    if (!(seconds >= 0 && seconds < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "a bus cannot have been under way for " + seconds + " seconds");
    }
    if (seconds <= waited || nextLink > times.links()) {
      return this;
    }
    TravelTime next = link(nextLink).beyond(seconds);
    return new Forecast(
        times.withLink(nextLink - 1, next.mean(), next.sd() * next.sd(), CAP),
        nextLink,
        skews,
        seconds);
  }

  /**
   * With a bus that, by some chance, does not enter a link before so many seconds after the last
   * stop. Unless that chance is drawn, each bus waits that share of the time.
   */
  @Internal
  public Forecast waiting(int link, double until, double chance, boolean drawn) {
    return new Forecast(
        times.withWait(nextLink - 1, link - 1, until, chance, drawn), nextLink, skews, waited);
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
    double mean = times.mean(first - 1, last);
    double sd = Math.sqrt(times.variance(first - 1, last));
    if (first == nextLink && waited > 0) {
      return TravelTime.over(waited, mean, sd, skews == null ? 0 : skews[last - first]);
    }
    return skews == null
        ? TravelTime.normal(mean, sd)
        : TravelTime.skewed(mean, sd, skews[last - first]);
  }
}
