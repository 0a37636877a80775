package io.linkcov.analysis.journey;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.List;

/**
 * The trips that start within the same five minutes of the day, as the clock has them.
 *
 * @param minute after midnight
 * @param means each link's
 * @param spread the factor on the period's sds
 */
public record Start(int minute, int trips, double[] means, double spread) implements Serializable {
  /** How far a minute of the day lies from the middle of its five. */
  public int minutesFrom(int other) {
    return Math.min(
        Math.floorMod(minute + 2 - other, 1440), Math.floorMod(other - minute - 2, 1440));
  }

  /** The links' means over all trips. */
  public static double[] mean(List<Start> starts) {
    return Loops.combine(
        shares(starts),
        starts.stream().map(Start::means).toArray(double[][]::new),
        starts.get(0).means.length);
  }

  /** The covariance of the means over all trips: the clock's part in a period's. */
  public static double[][] covariance(List<Start> starts) {
    double[] mean = mean(starts);
    double[] shares = shares(starts);
    double[][] covariance = Triangles.lower(mean.length);
    for (int i = 0; i < shares.length; i++) {
      double[] offset = starts.get(i).means.clone();
      Loops.add(offset, mean.length, -1, mean);
      for (int link = 0; link < mean.length; link++) {
        Loops.add(covariance[link], link + 1, shares[i] * offset[link], offset);
      }
    }
    return Triangles.mirror(covariance);
  }

  static double[] shares(List<Start> starts) {
    double trips = starts.stream().mapToInt(Start::trips).sum();
    return starts.stream().mapToDouble(start -> start.trips / trips).toArray();
  }
}
