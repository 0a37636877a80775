package io.linkcov.analysis.shrinkage;

/**
 * How the clock turns a pair's correlation r beyond it into that of the whole period. By the law of
 * total covariance that is (σₐσ_b·r + Cₐ_b)/(SₐS_b), where C is the covariance of the clock's means
 * over the period's starts, and S² = σ² + C.
 *
 * @param kept σₐσ_b/(SₐS_b)
 * @param added Cₐ_b/(SₐS_b)
 * @param variance the clock's own error in that, on Fisher's scale
 */
public record ClockPart(double kept, double added, double variance) {
  public static final ClockPart NONE = new ClockPart(1, 0, 0);

  public double total(double beyondClock) {
    return kept * beyondClock + added;
  }
}
