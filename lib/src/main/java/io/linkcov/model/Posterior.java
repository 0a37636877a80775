package io.linkcov.model;

import io.linkcov.Internal;
import io.linkcov.model.diagnostics.Draws;
import io.linkcov.model.diagnostics.Summary;
import io.linkcov.numeric.Interval;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * What the trips say of μ and Σ: the output of the paper's Algorithm 2. Links count from 1, and
 * vectors and matrices from 0.
 */
public final class Posterior implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] centres;
  private final Draws draws;
  private final Coverage coverage;
  private final Marginal[] marginals;
  private final double[] covariance;
  private final Sampler.Outcome outcome;
  private final double minEss;
  private final double maxRhat;

  /** Takes each quantity's marginal, by its number in the draws, and the judged ones' summaries. */
  Posterior(
      double[] centres,
      Draws draws,
      Coverage coverage,
      Marginal[] marginals,
      List<Summary> judged,
      Sampler.Outcome outcome) {
    this.centres = centres;
    this.draws = draws;
    this.coverage = coverage;
    this.marginals = marginals;
    this.outcome = outcome;
    minEss = judged.stream().mapToDouble(Summary::ess).min().orElseThrow();
    maxRhat = judged.stream().mapToDouble(Summary::rhat).max().orElseThrow();
    covariance = draws.meanCovariance();
  }

  /** How many links the route has. */
  public int links() {
    return centres.length;
  }

  /** The posterior mean of μ, in seconds. */
  public Vector mean() {
    return Vectors.dense(
        IntStream.rangeClosed(1, links()).mapToDouble(a -> mean(a).mean()).toArray());
  }

  /** The posterior of one link's mean time. */
  public Marginal mean(int link) {
    return marginals[draws.mean(index(link))];
  }

  /** The posterior of the standard deviation of one link's time. */
  public Marginal sd(int link) {
    return marginals[draws.sd(index(link))];
  }

  /** How many trips the pooled prior is worth. It is 0 for a fit that stands alone. */
  public double priorTrips() {
    return pooledPrior().map(PooledPrior::trips).orElse(0.0);
  }

  @Internal
  public Optional<PooledPrior> pooledPrior() {
    return Optional.ofNullable(outcome.pooled());
  }

  /** Whether the trips that centre and scale the prior count again, as they do in the paper. */
  @Internal
  public boolean countsTripsTwice() {
    return outcome.scaleTrips() == null;
  }

  /** How many trips a link's variance rests on, the prior's too. The paper's prior does not say. */
  @Internal
  public OptionalDouble scaleTrips(int link) {
    double[] trips = outcome.scaleTrips();
    return trips == null ? OptionalDouble.empty() : OptionalDouble.of(trips[index(link)]);
  }

  /** The posterior mean of Σ. */
  public Matrix covariance() {
    return new DenseMatrix(links(), links(), covariance.clone());
  }

  /** The posterior mean of the correlation matrix. */
  public Matrix correlation() {
    int links = links();
    double[] values = new double[links * links];
    Arrays.setAll(
        values, i -> i / links == i % links ? 1 : correlation(i / links + 1, i % links + 1).mean());
    return new DenseMatrix(links, links, values);
  }

  /** The posterior of the correlation of two different links. */
  public Marginal correlation(int a, int b) {
    return marginals[pair(a, b)];
  }

  /** The kept draws of one correlation, chain after chain. */
  public double[] correlationDraws(int a, int b) {
    float[] column = draws.column(pair(a, b));
    double[] values = new double[column.length];
    Arrays.setAll(values, i -> column[i]);
    return values;
  }

  /** The share of one correlation's draws that lie inside a region. */
  @Internal
  public double shareInside(int a, int b, Interval region) {
    double lo = region.lo();
    double hi = region.hi();
    if (!(lo < hi)) {
      return 0;
    }
    long inside = 0;
    for (double draw : draws.column(pair(a, b))) {
      // Both differences are negative just there. A branch would often be mispredicted.
      inside +=
          (Double.doubleToRawLongBits(lo - draw) & Double.doubleToRawLongBits(draw - hi)) >>> 63;
    }
    return (double) inside / draws();
  }

  /** How many chains ran. */
  public int chains() {
    return draws.chains();
  }

  /** How many draws were kept, of all chains together. They are numbered chain after chain. */
  public int draws() {
    return draws.chains() * draws.perChain();
  }

  /** The numbers of up to that many draws, evenly spaced through the chains. */
  @Internal
  public IntStream spacedDraws(int most) {
    int count = Math.min(most, draws());
    return IntStream.range(0, count).map(i -> (int) ((i + 0.5) * draws() / count));
  }

  /** One draw of μ. */
  public Vector meanDraw(int draw) {

    double[] values = new double[links()];
    Arrays.setAll(values, a -> centres[a] + draws.value(draws.mean(a), draw));
    return Vectors.dense(values);
  }

  /** One draw of Σ. */
  public Matrix covarianceDraw(int draw) {
    int links = links();
    float[] drawn = draws.row(draw);
    double[] values = new double[links * links];
    for (int a = 0; a < links; a++) {
      double sd = drawn[draws.sd(a)];
      for (int b = 0; b <= a; b++) {
        values[a * links + b] =
            sd * drawn[draws.sd(b)] * (a == b ? 1 : drawn[draws.correlation(a, b)]);
        values[b * links + a] = values[a * links + b];
      }
    }
    return new DenseMatrix(links, links, values);
  }

  /** Whether the trips bear directly on a pair, or on one link where a equals b. */
  public boolean measured(int a, int b) {
    return coverage.together(index(a) + 1, index(b) + 1) > 0;
  }

  /** Whether R-hat and the effective sample size met the stopping rule. */
  public boolean converged() {
    return outcome.converged();
  }

  /** The sweeps of each chain, burn-in included. */
  public int sweeps() {
    return outcome.sweeps();
  }

  /** The smallest effective sample size among the measured means, sds and correlations. */
  public double minEss() {
    return minEss;
  }

  /** The largest R-hat among the measured means, sds and correlations. */
  public double maxRhat() {
    return maxRhat;
  }

  private int pair(int a, int b) {
    if (a == b) {
      throw new IllegalArgumentException("a correlation needs two links, not link " + a + " twice");
    }
    return draws.correlation(index(a), index(b));
  }

  private int index(int link) {
    if (link < 1 || link > links()) {
      throw new IllegalArgumentException("links run from 1 to " + links() + ", not to " + link);
    }
    return link - 1;
  }
}
