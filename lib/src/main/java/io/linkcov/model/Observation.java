package io.linkcov.model;

import io.linkcov.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One trip's spans, in order and without overlap. Links that no span covers are missing. */
public final class Observation implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<Span> spans;
  private final @Nullable String donor;

  private Observation(List<Span> spans, @Nullable String donor) {
    this.spans = List.copyOf(spans);
    this.donor = donor;
    for (int i = 1; i < spans.size(); i++) {
      if (spans.get(i).firstLink() <= spans.get(i - 1).lastLink()) {
        throw new IllegalArgumentException(
            spans.get(i) + " overlaps or comes before " + spans.get(i - 1));
      }
    }
  }

  /** One of the route's own trips. */
  public static Observation of(List<Span> spans) {
    return new Observation(spans, null);
  }

  /** One of the route's own trips. */
  public static Observation of(Span... spans) {
    return of(List.of(spans));
  }

  /** An own trip that measured each link, from link 1 on. */
  public static Observation complete(double... seconds) {
    return of(
        IntStream.range(0, seconds.length).mapToObj(i -> Span.of(i + 1, seconds[i])).toList());
  }

  /** The same trip as one of another route. Trips with the same donor share their mean. */
  public Observation borrowedFrom(String route) {
    return new Observation(spans, route);
  }

  /** A trip of the same route with other spans. */
  public Observation withSpans(List<Span> others) {
    return new Observation(others, donor);
  }

  /** Refuses a trip that goes beyond a route of so many links. */
  @Internal
  public void checkWithin(int links) {
    if (!spans.isEmpty() && spans.get(spans.size() - 1).lastLink() > links) {
      throw new IllegalArgumentException(
          spans.get(spans.size() - 1) + " lies beyond the route's " + links + " links");
    }
  }

  /** What was measured. */
  public List<Span> spans() {
    return spans;
  }

  /** The route that lent this trip, if it is borrowed. */
  public Optional<String> donor() {
    return Optional.ofNullable(donor);
  }

  /** Whether it belongs to another route. */
  public boolean borrowed() {
    return donor != null;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observation that
        && spans.equals(that.spans)
        && Objects.equals(donor, that.donor);
  }

  @Override
  public int hashCode() {
    return Objects.hash(spans, donor);
  }

  @Override
  public String toString() {
    return donor == null ? spans.toString() : spans + " from " + donor;
  }
}
