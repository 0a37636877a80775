package io.linkcov.model.sweep;

import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Two triangles that a chain's steps write over. A sweep needs dozens for a moment each, and new
 * ones would never be in the processor's cache.
 */
final class Scratch implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[][] factor;
  private final double[][] work;

  Scratch(int links) {
    factor = Triangles.lower(links);
    work = Triangles.lower(links);
  }

  /** The L with LLᵀ = A. It holds until the next call. */
  double[][] cholesky(double[][] symmetric) {
    return Triangles.cholesky(symmetric, Arrays.copyOf(factor, symmetric.length));
  }

  /** A triangle of leftovers. It holds until the next call. */
  double[][] triangle(int size) {
    return Arrays.copyOf(work, size);
  }
}
