package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.model.Span;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/** A normal distribution of a trip's link times. Links count from 1. */
@Internal
public final class Gaussian implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] mean;
  private final double[][] covariance;

  Gaussian(double[] mean, double[][] covariance) {
    this.mean = mean;
    this.covariance = covariance;
  }

  public static Gaussian of(Vector mean, Matrix covariance) {
    return new Gaussian(mean.toArray().clone(), Symmetric.rows(covariance));
  }

  static Gaussian independent(double[] mean, double[] variances) {
    double[][] covariance = Triangles.square(mean.length);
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
    parts.forEach(part -> Triangles.add(mean, links, share, part.mean));
    double[][] covariance = Triangles.square(links);
    for (Gaussian part : parts) {
      double[] offset = part.mean.clone();
      Triangles.add(offset, links, -1, mean);
      for (int link = 0; link < links; link++) {
        Triangles.add(covariance[link], links, share, part.covariance[link]);
        Triangles.add(covariance[link], links, share * offset[link], offset);
      }
    }
    return new Gaussian(mean, covariance);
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

  public double covariance(int a, int b) {
    return covariance[a - 1][b - 1];
  }

  private static double total(double[] values, int first, int last) {
    double total = 0;
    for (int link = first; link <= last; link++) {
      total += values[link - 1];
    }
    return total;
  }

  /** What is left to know once the spans are seen. */
  public Gaussian given(List<Span> spans) {
    return new Conditioning(spans).on(spans);
  }

  /** The work of conditioning that trips with the same links seen can share. */
  final class Conditioning {
    private final double[][] factor;

    /** Each link's row of ΣGᵀL⁻ᵀ, where LLᵀ = GΣGᵀ. */
    private final double[][] gains;

    Conditioning(List<Span> spans) {
      int seen = spans.size();
      gains = new double[links()][seen];
      double[][] ofSpans = Triangles.square(seen);
      for (int i = 0; i < seen; i++) {
        Span span = spans.get(i);
        for (int link = 0; link < links(); link++) {
          gains[link][i] = total(covariance[link], span.firstLink(), span.lastLink());
        }
        for (int link = span.firstLink(); link <= span.lastLink(); link++) {
          Triangles.add(ofSpans[i], i + 1, 1, gains[link - 1]);
        }
      }
      factor = Triangles.cholesky(ofSpans);
      for (double[] gain : gains) {
        Triangles.forward(factor, gain);
      }
    }

    /** μ + ΣGᵀ(GΣGᵀ)⁻¹(r − Gμ). */
    double[] mean(List<Span> spans) {
      double[] surprise = new double[spans.size()];
      Arrays.setAll(
          surprise,
          i ->
              spans.get(i).seconds()
                  - total(mean, spans.get(i).firstLink(), spans.get(i).lastLink()));
      Triangles.forward(factor, surprise);
      double[] result = new double[links()];
      Triangles.dots(surprise, surprise.length, gains, 0, links(), result);
      Triangles.add(result, links(), 1, mean);
      return result;
    }

    /** An entry of Σ − ΣGᵀ(GΣGᵀ)⁻¹GΣ. */
    double covariance(int a, int b) {
      return covariance[a - 1][b - 1] - Triangles.dot(gains[a - 1], gains[b - 1], factor.length);
    }

    Gaussian on(List<Span> spans) {
      double[][] left = Triangles.square(links());
      for (int a = 0; a < links(); a++) {
        for (int b = 0; b <= a; b++) {
          left[a][b] = covariance(a + 1, b + 1);
          left[b][a] = left[a][b];
        }
      }
      return new Gaussian(mean(spans), left);
    }
  }
}
