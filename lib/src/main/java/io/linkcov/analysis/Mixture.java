package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** The posterior predictive distribution of a trip: one normal for each draw, equally weighted. */
@Internal
public record Mixture(List<Gaussian> parts) implements Serializable {

  /** The numbers of up to that many draws, evenly spaced through the chains. */
  public static IntStream spaced(Posterior posterior, int most) {
    int count = Math.min(most, posterior.draws());
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * posterior.draws() / count));
  }

  /** The paper's forecast: each draw conditioned on the spans, and the results pooled. */
  Gaussian given(List<Span> spans) {
    return Gaussian.matching(parts.stream().map(part -> part.given(spans)).toList());
  }
}
