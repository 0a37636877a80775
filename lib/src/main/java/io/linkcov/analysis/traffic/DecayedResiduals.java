package io.linkcov.analysis.traffic;

/**
 * What the buses that have finished one street link say of it, as of some moment: sums whose terms
 * fade as e^(−age/τ), for several τ. A surprise is a bus's time less the usual, in sds.
 *
 * @param seconds the moment, on any clock that all buses share
 * @param sums for each τ, Σ weight · surprise
 * @param weights for each τ, Σ weight
 * @param unrest Σ weight · (surprise² − 1), for the middle τ
 * @param last the latest bus's surprise, as it was before any cap
 * @param counted the same after it
 */
public record DecayedResiduals(
    double seconds, double[] sums, double[] weights, double unrest, double last, double counted) {

  /** A queue, the hour's traffic, the day's weather, and roadworks or the season. */
  private static final double[] FADE_SECONDS = {600, 2400, 4 * 3600, 3 * 86_400};

  /** For each τ, the mean surprise is pulled to zero with the weight of this many buses. */
  private static final double[] PRIOR_BUSES = {1, 3, 10, 20};

  static final int QUEUE = 0;
  static final int HOUR = 1;
  static final int DAY = 2;
  static final int SEASON = 3;

  /**
   * A surprise counts up to this many sds beyond what the bus before showed. So one breakdown or
   * wrong clock moves little, and a jam that several buses meet comes through.
   */
  private static final double UNCONFIRMED = 2;

  /** A bus confirms at most this many times what it counted for, so a jam of 20 sds takes three. */
  private static final double GROWTH = 3;

  /** In the unrest, a surprise counts for at most 3 sds. */
  private static final double MOST_SQUARE = 9;

  /** No bus is quicker than this many sds, but through a wrong clock. */
  private static final double LEAST = -2.5;

  /** Before any bus. */
  public static final DecayedResiduals NOTHING =
      new DecayedResiduals(Double.NEGATIVE_INFINITY, new double[4], new double[4], 0, 0, 0);

  /** With one more bus, which finished the link no earlier than the others. */
  DecayedResiduals then(double finished, double surprise) {
    double[] nextSums = new double[sums.length];
    double[] nextWeights = new double[sums.length];
    double hourly = Math.exp((seconds - finished) / FADE_SECONDS[HOUR]);
    double confirmed = hourly * Math.max(0, Math.min(GROWTH * counted, last));
    double capped = Math.max(LEAST, Math.min(surprise, UNCONFIRMED + confirmed));
    for (int scale = 0; scale < sums.length; scale++) {
      double kept = scale == HOUR ? hourly : Math.exp((seconds - finished) / FADE_SECONDS[scale]);
      nextSums[scale] = kept * sums[scale] + capped;
      nextWeights[scale] = kept * weights[scale] + 1;
    }
    return new DecayedResiduals(
        finished,
        nextSums,
        nextWeights,
        hourly * unrest + Math.min(capped * capped, MOST_SQUARE) - 1,
        surprise,
        capped);
  }

  /** The number of values that {@link #read} gives. */
  static final int READINGS = 6;

  static final int UNREST = 4;

  /** From 0 where no bus has passed within hours, up to 1 where many just have. */
  static final int PRESENCE = 5;

  /** The mean surprise for each τ, the unrest and the presence, as they have faded by some time. */
  void read(double at, double[] readings) {
    for (int scale = 0; scale < sums.length; scale++) {
      double kept = Math.exp((seconds - at) / FADE_SECONDS[scale]);
      double share = kept / (kept * weights[scale] + PRIOR_BUSES[scale]);
      readings[scale] = share * sums[scale];
      if (scale == HOUR) {
        readings[UNREST] = share * unrest;
        readings[PRESENCE] = share * weights[scale];
      }
    }
  }
}
