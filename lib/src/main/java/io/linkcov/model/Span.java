package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.numeric.Loops;
import java.io.Serializable;

/**
 * Consecutive links with one measured time: one row of G and r in the paper's equation 1. Links
 * count from 1.
 */
public record Span(int firstLink, int lastLink, double seconds) implements Serializable {
  /** Checks that the links are in order and the time is a number. */
  public Span {
    if (firstLink < 1 || lastLink < firstLink) {
      throw new IllegalArgumentException(
          "a span runs forward from link 1 or later, not from " + firstLink + " to " + lastLink);
    }
    if (!Double.isFinite(seconds)) {
      throw new IllegalArgumentException("the span from link " + firstLink + " takes " + seconds);
    }
  }

  /** One link, measured alone. */
  public static Span of(int link, double seconds) {
    return new Span(link, link, seconds);
  }

  /** The links from first to last, measured as one sum. */
  public static Span of(int firstLink, int lastLink, double seconds) {
    return new Span(firstLink, lastLink, seconds);
  }

  /** How many links it covers. */
  public int links() {
    return lastLink - firstLink + 1;
  }

  /** Whether it covers several links. */
  public boolean ragged() {
    return lastLink > firstLink;
  }

  /** The sum over its links of some values, which count from 0. */
  @Internal
  public double sum(double[] byLink) {
    return Loops.sum(byLink, firstLink - 1, lastLink);
  }

  /** The same links with another time. */
  public Span withSeconds(double other) {
    return new Span(firstLink, lastLink, other);
  }
}
