package io.linkcov.model;

import io.linkcov.model.diagnostics.Diagnostics;
import io.linkcov.model.sweep.Layout;
import io.linkcov.numeric.Symmetric;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Vectors;

/**
 * The paper's Algorithms 1 and 2 as printed, trip by trip on MLlib's matrices and Breeze. It shares
 * no arithmetic with the fast sampler, whose oracle it is.
 */
final class TextbookSampler {
  record Draw(double[] mean, DenseMatrix covariance) {
    double correlation(int a, int b) {
      return covariance.apply(a - 1, b - 1)
          / Math.sqrt(covariance.apply(a - 1, a - 1) * covariance.apply(b - 1, b - 1));
    }
  }

  private static final double LAMBDA = 10;

  private final int n;
  private final List<Observation> trips;
  private final Well19937c random;
  private final double[] centre;
  private final double[] variance;

  TextbookSampler(int links, List<Observation> trips, long seed) {
    n = links;
    this.trips = trips;
    random = new Well19937c(seed);
    centre = new double[n];
    variance = new double[n];
    for (int j = 0; j < n; j++) {
      int link = j + 1;
      double[] alone =
          trips.stream()
              .flatMap(trip -> trip.spans().stream())
              .filter(span -> span.firstLink() == link && span.lastLink() == link)
              .mapToDouble(Span::seconds)
              .toArray();
      double mean = Arrays.stream(alone).average().orElseThrow();
      centre[j] = mean;
      variance[j] = Arrays.stream(alone).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    }
  }

  /** Algorithm 2. Each sweep updates the original prior. */
  List<Draw> run(int burnIn, int kept) {
    Draw draw = new Draw(centre, DenseMatrix.diag(Vectors.dense(variance)));
    List<Draw> draws = new ArrayList<>();
    for (int sweep = 0; sweep < burnIn + kept; sweep++) {
      Draw current = draw;
      DenseMatrix factor = squareRoot(current.covariance);
      Map<Layout, DenseMatrix> gains = new HashMap<>();
      draw = parameters(trips.stream().map(trip -> impute(trip, current, factor, gains)).toList());
      if (sweep >= burnIn) {
        draws.add(draw);
      }
    }
    return draws;
  }

  /** Algorithm 1: x = y + ΣGᵀ(GΣGᵀ)⁻¹(r − Gy), with y ~ N(μ, Σ). */
  private double[] impute(
      Observation trip, Draw draw, DenseMatrix factor, Map<Layout, DenseMatrix> gains) {
    List<Span> spans = trip.spans();
    double[] entries = new double[spans.size() * n];
    for (int i = 0; i < spans.size(); i++) {
      for (int link = spans.get(i).firstLink(); link <= spans.get(i).lastLink(); link++) {
        entries[(link - 1) * spans.size() + i] = 1;
      }
    }
    DenseMatrix g = new DenseMatrix(spans.size(), n, entries);
    DenseMatrix gain =
        gains.computeIfAbsent(
            Residual.layout(spans),
            layout -> {
              DenseMatrix sigmaGt = draw.covariance.multiply(g.transpose());
              return sigmaGt.multiply(inverse(g.multiply(sigmaGt)));
            });
    double[] y = normal(draw.mean, factor, 1);
    double[] gap = g.multiply(Vectors.dense(y)).toArray();
    Arrays.setAll(gap, i -> spans.get(i).seconds() - gap[i]);
    double[] x = gain.multiply(Vectors.dense(gap)).toArray();
    Arrays.setAll(x, j -> y[j] + x[j]);
    return x;
  }

  private Draw parameters(List<double[]> x) {
    int m = x.size();
    double[] bar = new double[n];
    Arrays.setAll(bar, j -> x.stream().mapToDouble(trip -> trip[j]).average().orElseThrow());
    double[] centred = new double[m * n];
    Arrays.setAll(centred, i -> x.get(i % m)[i / m] - bar[i / m]);
    DenseMatrix rows = new DenseMatrix(m, n, centred);
    double[] psi = rows.transpose().multiply(rows).toArray();
    for (int i = 0; i < n * n; i++) {
      int a = i / n;
      int b = i % n;
      psi[i] +=
          (a == b ? variance[a] : 0)
              + LAMBDA * m / (LAMBDA + m) * (bar[a] - centre[a]) * (bar[b] - centre[b]);
    }
    double[] bartlett = new double[n * n];
    for (int j = 0; j < n; j++) {
      bartlett[j * n + j] = Math.sqrt(new ChiSquaredDistribution(random, n + 2 + m - j).sample());
      for (int i = j + 1; i < n; i++) {
        bartlett[j * n + i] = random.nextGaussian();
      }
    }
    DenseMatrix root =
        squareRoot(inverse(new DenseMatrix(n, n, psi))).multiply(new DenseMatrix(n, n, bartlett));
    DenseMatrix sigma = inverse(root.multiply(root.transpose()));
    double[] middle = new double[n];
    Arrays.setAll(middle, j -> (LAMBDA * centre[j] + m * bar[j]) / (LAMBDA + m));
    return new Draw(normal(middle, squareRoot(sigma), 1 / Math.sqrt(LAMBDA + m)), sigma);
  }

  private double[] normal(double[] mean, DenseMatrix factor, double scale) {
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    double[] draw = factor.multiply(Vectors.dense(noise)).toArray();
    Arrays.setAll(draw, j -> mean[j] + scale * draw[j]);
    return draw;
  }

  private static DenseMatrix squareRoot(DenseMatrix matrix) {
    return Symmetric.matrix(Symmetric.mapEigenvalues(Symmetric.rows(matrix), Math::sqrt));
  }

  private static DenseMatrix inverse(DenseMatrix matrix) {
    return Symmetric.matrix(Symmetric.mapEigenvalues(Symmetric.rows(matrix), x -> 1 / x));
  }

  /** Of a mean where b is 0, and else of a correlation. */
  static Marginal summary(List<Draw> draws, int a, int b) {
    float[] values = new float[draws.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (b == 0 ? draws.get(i).mean()[a - 1] : draws.get(i).correlation(a, b));
    }
    return new Marginal(new Diagnostics(1, values.length).summarise(values), 0);
  }
}
