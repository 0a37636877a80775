package io.linkcov.analysis.conditional;

import io.linkcov.Internal;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** A normal distribution of a trip's link times: the paper's equation 2. Links count from 0. */
@Internal
public final class Gaussian implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Conditioning divides by what the earlier spans leave of a span's variance, and would magnify
   * the error of a small remainder. So a span is taken to be measured with as much noise as leaves
   * it this share.
   */
  private static final double LEAST_NEWS = 0.1;

  private final double[] mean;
  private final double[][] covariance;

  public Gaussian(double[] mean, double[][] covariance) {
    this.mean = mean;
    this.covariance = covariance;
  }

  public static Gaussian of(Vector mean, Matrix covariance) {
    return new Gaussian(mean.toArray().clone(), Symmetric.rows(covariance));
  }

  public static Gaussian independent(double[] mean, double[] variances) {
    double[][] covariance = Loops.square(mean.length);
    for (int link = 0; link < mean.length; link++) {
      covariance[link][link] = variances[link];
    }
    return new Gaussian(mean, covariance);
  }

  /** The normal with the mean and covariance of an equal mixture of others. */
  static Gaussian matching(List<Gaussian> parts) {
    int links = parts.get(0).links();
    double share = 1.0 / parts.size();
    double[] mean = new double[links];
    parts.forEach(part -> Loops.add(mean, links, share, part.mean));
    double[][] covariance = Loops.square(links);
    for (Gaussian part : parts) {
      double[] offset = part.mean.clone();
      Loops.add(offset, links, -1, mean);
      for (int link = 0; link < links; link++) {
        Loops.add(covariance[link], links, share, part.covariance[link]);
        Loops.add(covariance[link], links, share * offset[link], offset);
      }
    }
    return new Gaussian(mean, covariance);
  }

  /** With each link's mean moved by some seconds, and its deviations multiplied by a factor. */
  public Gaussian adjusted(double[] shifts, double[] factors) {
    double[] shifted = mean.clone();
    Loops.add(shifted, shifted.length, 1, shifts);
    return new Gaussian(shifted, Symmetric.scaled(covariance, factors));
  }

  /**
   * Given that one link has a new mean and variance. The others follow it by their regressions on
   * it, but by no more than a surprise of so many of its sds would move them.
   */
  public Gaussian withLink(int link, double newMean, double newVariance, double mostSds) {
    double[] with = covariance[link];
    double variance = with[link];
    double[] shifted = mean.clone();
    Loops.add(
        shifted,
        links(),
        Math.min(newMean - mean[link], mostSds * Math.sqrt(variance)) / variance,
        with);
    shifted[link] = newMean;
    double[][] changed = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    double lost = 1 - Math.min(1, newVariance / variance);
    for (int other = 0; other < links(); other++) {
      Loops.add(changed[other], links(), -lost * with[other] / variance, with);
    }
    changed[link][link] = newVariance;
    return new Gaussian(shifted, changed);
  }

  /**
   * With a link longer by h = max(0, until − T), by some chance r, where T is the total of the
   * links in [from, link). The result is the normal with the same moments (Clark 1961): for z =
   * (until − E T)/σ, E h = rσ(zΦ + φ), E h² = rσ²((z² + 1)Φ + zφ), and Cov(h, x) = −rΦ·Cov(T, x).
   * Unless the chance is drawn, h is that share of the time, and E h² has r².
   */
  public Gaussian withWait(int from, int link, double until, double chance, boolean drawn) {
    double sd = Math.max(1e-6, Math.sqrt(variance(from, link)));
    double z = (until - mean(from, link)) / sd;
    double early = Erf.erfc(-z / Math.sqrt(2)) / 2;
    double density = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    double wait = chance * sd * (z * early + density);
    double square = (drawn ? 1 : chance) * chance * sd * sd * ((z * z + 1) * early + z * density);
    double[] shifted = mean.clone();
    shifted[link] += wait;
    double[][] changed = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    for (int other = 0; other < links(); other++) {
      double with = -chance * early * Loops.sum(covariance[other], from, link);
      changed[link][other] += with;
      changed[other][link] += with;
    }
    changed[link][link] += Math.max(0, square - wait * wait);
    return new Gaussian(shifted, changed);
  }

  public int links() {
    return mean.length;
  }

  /** The expected total of the links in [from, to). */
  public double mean(int from, int to) {
    return Loops.sum(mean, from, to);
  }

  /** The variance of that total. */
  public double variance(int from, int to) {
    double variance = 0;
    for (int link = from; link < to; link++) {
      variance += Loops.sum(covariance[link], from, to);
    }
    return Math.max(0, variance);
  }

  /**
   * What is left to know once the spans are seen: mean μ + K(r − Gμ) and covariance Σ − KGΣ, with K
   * = ΣGᵀ(GΣGᵀ)⁻¹.
   */
  public Gaussian given(List<Span> spans) {
    return given(spans, 0);
  }

  /** The same where Σ is an estimate. */
  public Gaussian cautiouslyGiven(List<Span> spans) {
    return given(spans, LEAST_NEWS);
  }

  private Gaussian given(List<Span> spans, double leastNews) {
    int seen = spans.size();
    double[][] gains = new double[links()][seen];
    double[][] ofSpans = Triangles.lower(seen);
    double[] surprise = new double[seen];
    for (int i = 0; i < seen; i++) {
      Span span = spans.get(i);
      surprise[i] = span.seconds() - mean(span.firstLink() - 1, span.lastLink());
      for (int link = 0; link < links(); link++) {
        gains[link][i] = Loops.sum(covariance[link], span.firstLink() - 1, span.lastLink());
      }
      for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
        Loops.add(ofSpans[i], i + 1, 1, gains[link]);
      }
    }
    // With LLᵀ = GΣGᵀ, both ΣGᵀ and the surprise are whitened by L.
    double[][] factor = ofSpans;
    for (int i = 0; i < seen; i++) {
      double variance = factor[i][i];
      double[] row = Arrays.copyOf(factor[i], i);
      Triangles.forward(factor, row);
      System.arraycopy(row, 0, factor[i], 0, i);
      factor[i][i] =
          Triangles.root(Math.max(leastNews * variance, variance - Loops.dot(row, row, i)));
    }
    Triangles.forward(factor, surprise);
    Arrays.stream(gains).forEach(gain -> Triangles.forward(factor, gain));
    double[] shifted = new double[links()];
    double[][] left = Loops.square(links());
    for (int a = 0; a < links(); a++) {
      shifted[a] = mean[a] + Loops.dot(gains[a], surprise, seen);
      for (int b = 0; b <= a; b++) {
        left[a][b] = covariance[a][b] - Loops.dot(gains[a], gains[b], seen);
        left[b][a] = left[a][b];
      }
    }
    return new Gaussian(shifted, left);
  }
}
