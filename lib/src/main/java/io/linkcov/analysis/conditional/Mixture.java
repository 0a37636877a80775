package io.linkcov.analysis.conditional;

import io.linkcov.Internal;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.List;

/** The posterior predictive distribution of a trip: one normal for each draw, equally weighted. */
@Internal
public record Mixture(List<Gaussian> parts) implements Serializable {

  /**
   * The forecast of the paper's section 5.3: each draw conditioned on the spans, and the results
   * pooled.
   */
  public Gaussian given(List<Span> spans) {
    return Gaussian.matching(parts.stream().map(part -> part.given(spans)).toList());
  }
}
