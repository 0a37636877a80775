package io.linkcov.analysis.pool;

import io.linkcov.model.Span;
import java.util.List;

/**
 * One trip, with each link at mean 0 and variance 1. Links count from 0.
 *
 * <p>A span measures its links' standard times z along one unit vector w, whose entries go by the
 * links' sds. The trip as a whole shows u = Wz, where W = Σ wwᵀ over its spans. For a link that is
 * measured alone, w is 1 and u is z.
 *
 * @param links those that its spans cover, in order
 * @param spans the number of each link's span
 * @param w each link's entry in its span's unit vector
 */
record StandardTrip(int[] links, int[] spans, double[] w, double[] u) {
  static StandardTrip of(List<Span> measured, double[] centres, double[] variances) {
    int size = measured.stream().mapToInt(Span::links).sum();
    StandardTrip trip =
        new StandardTrip(new int[size], new int[size], new double[size], new double[size]);
    int i = 0;
    for (int number = 0; number < measured.size(); number++) {
      Span span = measured.get(number);
      double rest = span.seconds();
      double variance = 0;
      for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
        rest -= centres[link];
        variance += variances[link];
      }
      for (int link = span.firstLink() - 1; link < span.lastLink(); link++, i++) {
        trip.links[i] = link;
        trip.spans[i] = number;
        trip.w[i] = Math.sqrt(variances[link] / variance);
        trip.u[i] = trip.w[i] * rest / Math.sqrt(variance);
      }
    }
    return trip;
  }

  boolean ragged() {
    return spanCount() < links.length;
  }

  int spanCount() {
    return spans[spans.length - 1] + 1;
  }

  /** Adds W to a lower triangle over all links. */
  void addProjection(double[][] total) {
    for (int i = 0; i < links.length; i++) {
      for (int j = i; j >= 0 && spans[j] == spans[i]; j--) {
        total[links[i]][links[j]] += w[i] * w[j];
      }
    }
  }

  /** Takes Wδ off u, as if each link's centre were δ higher. */
  void recentre(double[] shift) {
    double[] bySpan = new double[spanCount()];
    for (int i = 0; i < links.length; i++) {
      bySpan[spans[i]] += w[i] * shift[links[i]];
    }
    for (int i = 0; i < links.length; i++) {
      u[i] -= w[i] * bySpan[spans[i]];
    }
  }
}
