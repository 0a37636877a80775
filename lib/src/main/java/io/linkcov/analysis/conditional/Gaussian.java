package io.linkcov.analysis.conditional;

import io.linkcov.Internal;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** A normal distribution of a trip's link times: the paper's equation 2. Links count from 1. */
@Internal
public final class Gaussian implements Serializable {
  private static final long serialVersionUID = 1;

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
    double[] with = covariance[link - 1];
    double variance = with[link - 1];
    double[] shifted = mean.clone();
    Loops.add(
        shifted,
        links(),
        Math.min(newMean - mean[link - 1], mostSds * Math.sqrt(variance)) / variance,
        with);
    shifted[link - 1] = newMean;
    double[][] changed = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
    double lost = 1 - Math.min(1, newVariance / variance);
    for (int other = 0; other < links(); other++) {
      Loops.add(changed[other], links(), -lost * with[other] / variance, with);
    }
    changed[link - 1][link - 1] = newVariance;
    return new Gaussian(shifted, changed);
  }

  public int links() {
    return mean.length;
  }

  /** The expected total of the links from first to last. */
  public double mean(int first, int last) {
    return total(mean, first, last);
  }

  /** The variance of that total. */
  public double variance(int first, int last) {
    double variance = 0;
    for (int link = first; link <= last; link++) {
      variance += total(covariance[link - 1], first, last);
    }
    return Math.max(0, variance);
  }

  private static double total(double[] values, int first, int last) {
    return Loops.sum(values, first - 1, last);
  }

  /**
   * What is left to know once the spans are seen: mean μ + K(r − Gμ) and covariance Σ − KGΣ, with K
   * = ΣGᵀ(GΣGᵀ)⁻¹.
   */
  public Gaussian given(List<Span> spans) {
    int seen = spans.size();
    double[][] gains = new double[links()][seen];
    double[][] ofSpans = Triangles.lower(seen);
    double[] surprise = new double[seen];
    for (int i = 0; i < seen; i++) {
      Span span = spans.get(i);
      surprise[i] = span.seconds() - mean(span.firstLink(), span.lastLink());
      for (int link = 0; link < links(); link++) {
        gains[link][i] = total(covariance[link], span.firstLink(), span.lastLink());
      }
      for (int link = span.firstLink(); link <= span.lastLink(); link++) {
        Loops.add(ofSpans[i], i + 1, 1, gains[link - 1]);
      }
    }
    // With LLᵀ = GΣGᵀ, both ΣGᵀ and the surprise are whitened by L.
    double[][] factor = Triangles.cholesky(ofSpans);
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
