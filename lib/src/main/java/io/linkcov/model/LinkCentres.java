package io.linkcov.model;

import io.linkcov.numeric.RobustSpread;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The prior's centre μ₀ of equation 6: a first estimate of each link's mean. Links count from 0.
 */
final class LinkCentres {
  private final double[] centres;

  /** Links that are only measured together share their time in these proportions. */
  private final double[] shares;

  private LinkCentres(int links) {
    centres = new double[links];
    shares = new double[links];
    Arrays.fill(centres, Double.NaN);
    Arrays.fill(shares, 1);
  }

  /**
   * The mean of the leading trips that measure a link alone, else that of the others, else its
   * share of the sums that hold it, else its mean in other periods. A link that nothing holds gets
   * the route's typical centre.
   *
   * @param leading the trips that have the route's own means
   */
  static double[] of(
      int links,
      List<Observation> leading,
      List<Observation> all,
      Optional<LinkScales> otherPeriods) {
    LinkCentres found = new LinkCentres(links);
    otherPeriods
        .filter(others -> IntStream.range(0, links).anyMatch(others::knows))
        .ifPresent(
            others -> {
              double typical =
                  RobustSpread.median(
                      IntStream.range(0, links)
                          .filter(others::knows)
                          .mapToDouble(link -> others.centres()[link])
                          .toArray());
              Arrays.setAll(
                  found.shares,
                  link -> Math.max(1, others.knows(link) ? others.centres()[link] : typical));
            });
    found.fill(leading, false);
    found.fill(all, false);
    found.fill(leading, true);
    found.fill(all, true);
    double[] centres = found.centres;
    otherPeriods.ifPresent(
        others ->
            Arrays.setAll(
                centres,
                link ->
                    Double.isNaN(centres[link]) && others.knows(link)
                        ? others.centres()[link]
                        : centres[link]));
    double typical = RobustSpread.median(Arrays.stream(centres).filter(Double::isFinite).toArray());
    return Arrays.stream(centres).map(centre -> Double.isNaN(centre) ? typical : centre).toArray();
  }

  /** Sets the centres that are still unknown, from the ragged spans or from the others. */
  private void fill(List<Observation> trips, boolean ragged) {
    if (Arrays.stream(centres).noneMatch(Double::isNaN)) {
      return;
    }
    double[] sums = new double[centres.length];
    int[] counts = new int[centres.length];
    for (Observation trip : trips) {
      for (Span span : trip.spans()) {
        if (span.ragged() != ragged) {
          continue;
        }
        double rest = span.seconds();
        double open = 0;
        for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
          open += Double.isNaN(centres[link]) ? shares[link] : 0;
          rest -= Double.isNaN(centres[link]) ? 0 : centres[link];
        }
        for (int link = span.firstLink() - 1; open > 0 && link < span.lastLink(); link++) {
          sums[link] += rest / (open / shares[link]);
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
}
