package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.diagnostics.Summary;
import io.linkcov.numeric.Interval;
import java.io.Serializable;
import java.util.Locale;

/** The posterior of one mean, sd or correlation, and how well the chains agree on it. */
public final class Marginal implements Serializable {
  private static final long serialVersionUID = 1;

  private final double mean;
  private final double sd;
  private final double lo;
  private final double hi;
  private final double ess;
  private final double rhat;

  /** Takes draws that were measured from a centre. */
  Marginal(Summary draws, double centre) {
    this(draws, centre, draws);
  }

  /** The same for draws that were widened after the chains had been judged. */
  Marginal(Summary draws, double centre, Summary chains) {
    mean = draws.mean() + centre;
    sd = draws.sd();
    lo = draws.lo() + centre;
    hi = draws.hi() + centre;
    ess = chains.ess();
    rhat = chains.rhat();
  }

  /** The posterior mean. */
  public double mean() {
    return mean;
  }

  /** The posterior standard deviation. */
  public double sd() {
    return sd;
  }

  /** The lower end of the 95% equal-tailed credible interval. */
  public double lo() {
    return lo;
  }

  /** The upper end of the 95% equal-tailed credible interval. */
  public double hi() {
    return hi;
  }

  @Internal
  public Interval interval() {
    return new Interval(lo, hi);
  }

  /** The bulk effective sample size. */
  public double ess() {
    return ess;
  }

  /** The rank-normalised split R-hat. */
  public double rhat() {
    return rhat;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.3f [%.3f, %.3f]", mean, lo, hi);
  }
}
