package io.linkcov.change;

import java.io.Serializable;

/** A change with its 95% interval. What is not known is NaN. */
public record Shift(double value, double lo, double hi) implements Serializable {
  static final Shift NONE = new Shift(Double.NaN, Double.NaN, Double.NaN);

  /** Whether the interval lies on one side of zero. */
  public boolean clear() {
    return lo > 0 || hi < 0;
  }
}
