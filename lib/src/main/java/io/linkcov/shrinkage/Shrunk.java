package io.linkcov.shrinkage;

import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.util.List;

/**
 * Each pair's correlation with the noise of a small sample taken out, and its chance of being real.
 * Links count from 0.
 *
 * @param correlation positive definite
 * @param chance of lying beyond ±0.05. It rests on the pairs' own trips, and on no other period's.
 */
public record Shrunk(double[][] correlation, double[][] chance) implements Serializable {
  /** Links can be all but collinear, so the matrix is moved only as far as being valid needs. */
  private static final double LEAST_EIGENVALUE = 1e-3;

  /**
   * Buses near each other share the day's traffic, so a period's trips tell less than as many
   * independent ones. This factor gave the least error of forecasts on a held-out day of Geneva.
   */
  private static final double SHARED_TRAFFIC = 1.5;

  /** Toward the pairs' own common factor and decay. */
  public static Shrunk alone(int links, List<PairEstimate> pairs) {
    Departures own = Departures.from(Baseline.of(links, pairs), pairs);
    return of(own, own);
  }

  /** Toward what other periods show. */
  public static Shrunk toward(int links, List<PairEstimate> pairs, Belief others) {
    return of(Departures.from(others, pairs), Departures.from(Baseline.of(links, pairs), pairs));
  }

  /** The same, with more doubt about the period's own trips. */
  public static Shrunk cautiously(int links, List<PairEstimate> pairs, Belief others) {
    List<PairEstimate> doubted =
        pairs.stream()
            .map(
                pair ->
                    new PairEstimate(
                        pair.a(), pair.b(), pair.z(), SHARED_TRAFFIC * pair.variance()))
            .toList();
    return of(Departures.from(others, doubted), Departures.from(Baseline.of(links, pairs), pairs));
  }

  private static Shrunk of(Departures best, Departures own) {
    double[][] correlation = best.posterior().correlation();
    return new Shrunk(
        Symmetric.withEigenvaluesOver(correlation, LEAST_EIGENVALUE), own.chances(correlation));
  }
}
