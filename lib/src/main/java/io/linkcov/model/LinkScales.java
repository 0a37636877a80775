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

  /**
   * The mean squared residual of the leading trips that measure a link alone. Where they are few,
   * the donors' trips fill up, then the sums that hold the link, and then the route's typical
   * spread.
   */
  static double[] variances(
      double[] centres, List<Residual> leading, List<Residual> lent, double minSd) {
    int links = centres.length;
    Squares alone = Squares.of(links, leading, false);
    Squares borrowed = Squares.of(links, lent, false);
    Squares summed = Squares.of(links, leading, true);
    double[] relative =
        IntStream.range(0, links)
            .filter(link -> alone.counts()[link] >= ENOUGH_FOR_VARIANCE && centres[link] != 0)
            .mapToDouble(link -> alone.mean(link) / (centres[link] * centres[link]))
            .toArray();
    double typical = relative.length == 0 ? USUAL_RELATIVE_VARIANCE : RobustSpread.median(relative);
    double[] variances = new double[links];
    for (int link = 0; link < links; link++) {
      double guess =
          summed.counts()[link] >= ENOUGH_FOR_VARIANCE
              ? summed.mean(link)
              : typical * centres[link] * centres[link];
      guess = borrowed.meanWith(link, lacking(borrowed, link), guess);
      int weight =
          Math.max(lacking(alone, link), Math.min(Donor.PRIOR_TRIPS, borrowed.counts()[link]));
      variances[link] = Math.max(minSd * minSd, alone.meanWith(link, weight, guess));
    }
    return variances;
  }

  private static int lacking(Squares squares, int link) {
    return Math.max(0, ENOUGH_FOR_VARIANCE - squares.counts()[link]);
  }
}
