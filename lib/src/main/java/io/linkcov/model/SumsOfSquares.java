package io.linkcov.model;

import java.util.List;

/**
 * For each link, counted from 0, the squared residuals of some spans that hold it.
 *
 * @param indirect how many trips those spans are worth for the link's variance: 1/k² for k links
 */
record SumsOfSquares(double[] sums, int[] counts, double[] indirect) {
  /** Of the links measured alone, or else of the ragged spans, shared equally among their links. */
  static SumsOfSquares of(int links, List<Residual> trips, boolean ragged) {
    SumsOfSquares squares = new SumsOfSquares(new double[links], new int[links], new double[links]);
    for (Residual trip : trips) {
      for (Span span : trip.spans()) {
        for (int link = span.firstLink() - 1;
            span.ragged() == ragged && link < span.lastLink();
            link++) {
          squares.sums[link] += span.seconds() * span.seconds() / span.links();
          squares.counts[link]++;
          squares.indirect[link] += 1.0 / (span.links() * span.links());
        }
      }
    }
    return squares;
  }

  double mean(int link) {
    return sums[link] / counts[link];
  }

  /** The mean, had so many more trips shown the given square. */
  double meanWith(int link, int trips, double square) {
    return (sums[link] + trips * square) / (counts[link] + trips);
  }
}
