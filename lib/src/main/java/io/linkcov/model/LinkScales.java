package io.linkcov.model;

import io.linkcov.numeric.RobustSpread;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each link's centre and variance, which put the paper's standard prior on the scale of seconds.
 */
final class LinkScales {
  /** A variance from fewer trips than this is topped up with the route's typical one. */
  private static final int ENOUGH_FOR_VARIANCE = 5;

  /** Variance over squared mean, where no link of the route has enough trips to tell. */
  private static final double USUAL_RELATIVE_VARIANCE = 0.25 * 0.25;

  private LinkScales() {}

  /**
   * The mean of the leading trips that measure a link alone, else that of the others, else its
   * share of the sums that hold it. A link that nothing holds gets the route's typical centre.
   */
  static double[] centres(int links, List<Observation> leading, List<Observation> all) {
    double[] centres = new double[links];
    Arrays.fill(centres, Double.NaN);
    fill(centres, leading, false);
    fill(centres, all, false);
    fill(centres, leading, true);
    fill(centres, all, true);
    double typical = RobustSpread.median(Arrays.stream(centres).filter(Double::isFinite).toArray());
    return Arrays.stream(centres).map(centre -> Double.isNaN(centre) ? typical : centre).toArray();
  }

  private static void fill(double[] centres, List<Observation> trips, boolean ragged) {
    double[] sums = new double[centres.length];
    int[] counts = new int[centres.length];
    for (Observation trip : trips) {
      for (Span span : trip.spans()) {
        if (span.ragged() != ragged) {
          continue;
        }
        double rest = span.seconds();
        int open = 0;
        for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
          open += Double.isNaN(centres[link]) ? 1 : 0;
          rest -= Double.isNaN(centres[link]) ? 0 : centres[link];
        }
        for (int link = span.firstLink() - 1; open > 0 && link < span.lastLink(); link++) {
          sums[link] += rest / open;
          counts[link]++;
        }
      }
    }
    for (int link = 0; link < centres.length; link++) {
      if (Double.isNaN(centres[link]) && counts[link] > 0) {
        centres[link] = sums[link] / counts[link];
      }
    }
  }

  /** The mean squared residual of a link alone, else its share of that of the sums that hold it. */
  static double[] variances(double[] centres, List<Residual> trips, double minSd) {
    int links = centres.length;
    double[][] squares = new double[2][links];
    int[][] counts = new int[2][links];
    for (Residual trip : trips) {
      for (Span span : trip.spans()) {
        int kind = span.ragged() ? 1 : 0;
        for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
          squares[kind][link] += span.seconds() * span.seconds() / span.links();
          counts[kind][link]++;
        }
      }
    }
    double[] relative =
        IntStream.range(0, links)
            .filter(link -> counts[0][link] >= ENOUGH_FOR_VARIANCE && centres[link] != 0)
            .mapToDouble(link -> squares[0][link] / counts[0][link] / Math.pow(centres[link], 2))
            .toArray();
    double typical = relative.length == 0 ? USUAL_RELATIVE_VARIANCE : RobustSpread.median(relative);
    double[] variances = new double[links];
    for (int link = 0; link < links; link++) {
      double guess =
          counts[1][link] >= ENOUGH_FOR_VARIANCE
              ? squares[1][link] / counts[1][link]
              : typical * centres[link] * centres[link];
      int lacking = Math.max(0, ENOUGH_FOR_VARIANCE - counts[0][link]);
      double variance = (squares[0][link] + lacking * guess) / (counts[0][link] + lacking);
      variances[link] = Math.max(minSd * minSd, variance);
    }
    return variances;
  }
}
