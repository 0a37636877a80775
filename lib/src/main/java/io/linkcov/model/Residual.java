package io.linkcov.model;

import io.linkcov.sweep.Layout;
import io.linkcov.sweep.Recording;
import java.util.List;

/**
 * A trip's spans, less their centres.
 *
 * @param followsMean true where its expectation is Gμ, and false for a donor's trip that is centred
 *     on that donor's level, whose expectation is zero
 */
record Residual(List<Span> spans, boolean followsMean) {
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
