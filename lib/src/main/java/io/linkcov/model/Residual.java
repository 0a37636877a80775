package io.linkcov.model;

import io.linkcov.model.sweep.Layout;
import io.linkcov.model.sweep.Recording;
import java.util.ArrayList;
import java.util.List;

/**
 * A trip's spans, less their centres.
 *
 * @param followsMean true where its expectation is Gμ, and false for a donor's trip that is centred
 *     on that donor's level, whose expectation is zero
 */
record Residual(List<Span> spans, boolean followsMean) {
  /** Trips that follow the mean, less the given centres. */
  static List<Residual> about(double[] centres, List<Observation> trips) {
    List<Residual> residuals = new ArrayList<>();
    for (Observation trip : trips) {
      List<Span> spans = new ArrayList<>(trip.spans().size());
      for (Span span : trip.spans()) {
        double rest = span.seconds();
        for (int link = span.firstLink(); link <= span.lastLink(); link++) {
          rest -= centres[link - 1];
        }
        spans.add(span.withSeconds(rest));
      }
      residuals.add(new Residual(spans, true));
    }
    return residuals;
  }

  /** The same in the sweep's arrays. */
  Recording recording() {
    return new Recording(
        layout(spans), spans.stream().mapToDouble(Span::seconds).toArray(), followsMean);
  }

  /** The G of some spans. Its links count from 0. */
  static Layout layout(List<Span> spans) {
    return new Layout(
        spans.stream().mapToInt(span -> span.firstLink() - 1).toArray(),
        spans.stream().mapToInt(span -> span.lastLink() - 1).toArray());
  }
}
