package io.linkcov.model;

import java.util.List;

/**
 * A trip's spans, less their centres.
 *
 * @param followsMean true where its expectation is Gμ, and false for a donor's trip that is centred
 *     on that donor's level, whose expectation is zero
 */
record Residual(List<Span> spans, boolean followsMean) {
  double[] values() {
    return spans.stream().mapToDouble(Span::seconds).toArray();
  }
}
