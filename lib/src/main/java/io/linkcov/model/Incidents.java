package io.linkcov.model;

import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Takes the extreme part out of the times of incomplete trips, and keeps it to be added to each
 * draw.
 *
 * <p>Where such a time makes most of its link's variance, a normal model can explain it by a strong
 * correlation, of either sign, with a link that the trip lacks. The posterior then has several
 * modes (Murray 1977), between which no chain moves. So a time x is cut down to c, and the model's
 * means and covariance get x − c and x² − c² back.
 *
 * @param trips the trips with those times cut down
 * @param means what each link's mean lacks. Links count from 0
 * @param covariance what Σ lacks, as a lower triangle. It is empty where no time was cut
 */
record Incidents(List<Residual> trips, double[] means, double[][] covariance) {
  /**
   * In sds of the link's other times. Modes part once such times make half of a variance, and one
   * of this size does so only among 25 trips, where the prior still holds the correlations.
   */
  private static final double MOST_SDS = 5;

  static Incidents none(int links, List<Residual> trips) {
    return new Incidents(trips, new double[links], new double[0][]);
  }

  /** Takes the prior's variances, and how many trips the prior is worth. */
  static Incidents of(List<Residual> trips, double[] variances, double priorTrips) {
    int links = variances.length;
    SumsOfSquares alone = SumsOfSquares.of(links, trips, false);
    SumsOfSquares summed = SumsOfSquares.of(links, trips, true);
    List<Residual> own = trips.stream().filter(Residual::followsMean).toList();
    int[] ownAlone = SumsOfSquares.of(links, own, false).counts();
    int[] ownSummed = SumsOfSquares.of(links, own, true).counts();
    double[] sds = Arrays.stream(variances).map(Math::sqrt).toArray();
    Incidents found = new Incidents(new ArrayList<>(), new double[links], Triangles.lower(links));
    for (Residual trip : trips) {
      double[] excess = new double[links];
      List<Span> spans = new ArrayList<>(trip.spans());
      for (int i = 0; spans.size() < links && i < spans.size(); i++) {
        Span span = spans.get(i);
        int first = span.firstLink() - 1;
        double square = span.seconds() * span.seconds();
        double sumOfSds = Loops.sum(sds, first, span.lastLink());
        double most =
            MOST_SDS
                * (span.ragged()
                    ? sumOfSds
                    : Math.sqrt(
                        (alone.sums()[first]
                                - square
                                + LinkVariances.GUESS_TRIPS * variances[first])
                            / (alone.counts()[first] - 1 + LinkVariances.GUESS_TRIPS)));
        if (square > most * most) {
          double cut = Math.copySign(most, span.seconds());
          spans.set(i, span.withSeconds(cut));
          for (int link = first; link < span.lastLink(); link++) {
            double share = sds[link] / sumOfSds;
            excess[link] =
                share
                    * Math.copySign(
                        Math.sqrt(
                            (square - cut * cut)
                                / (alone.counts()[link] + summed.counts()[link] + priorTrips)),
                        cut);
            found.means[link] +=
                trip.followsMean()
                    ? share * (span.seconds() - cut) / (ownAlone[link] + ownSummed[link])
                    : 0;
          }
        }
      }
      found.trips.add(new Residual(spans, trip.followsMean()));
      IntStream.range(0, links)
          .filter(link -> excess[link] != 0)
          .forEach(link -> Loops.add(found.covariance[link], link + 1, excess[link], excess));
    }
    return found.trips.equals(trips) ? none(links, trips) : found;
  }
}
