package io.linkcov.benchmarks;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's Algorithms 1 and 2, trip by trip, in plain arrays. It is given every fair advantage:
 * linkcov's own kernels and random numbers, G as sums of columns, and no work for a complete trip.
 */
final class TripByTrip {
  private static final double MEAN_WEIGHT = 10;

  private final int links;
  private final List<List<Span>> trips;
  private final RandomStream random = RandomStream.of(1);
  private final double[] centres;
  private final double[] variances;
  private double[] mean;
  private double[][] factor;

  TripByTrip(int links, List<Observation> observations) {
    this.links = links;
    trips = observations.stream().map(Observation::spans).toList();
    centres = new double[links];
    variances = new double[links];
    factor = Triangles.lower(links);
    for (int link = 0; link < links; link++) {
      int number = link + 1;
      double[] alone =
          trips.stream()
              .flatMap(List::stream)
              .filter(span -> !span.ragged() && span.firstLink() == number)
              .mapToDouble(Span::seconds)
              .toArray();
      double centre = Arrays.stream(alone).average().orElse(60);
      centres[link] = centre;
      variances[link] =
          Math.max(
              1, Arrays.stream(alone).map(x -> (x - centre) * (x - centre)).average().orElse(100));
      factor[link][link] = Math.sqrt(variances[link]);
    }
    mean = centres.clone();
  }

  /** Returns the new Σ. */
  double[][] sweep() {
    double[][] covariance = Triangles.mirror(Triangles.timesTranspose(factor));
    double[] sum = new double[links];
    double[][] scale = Triangles.lower(links);
    for (List<Span> spans : trips) {
      double[] x = impute(spans, covariance);
      Loops.add(x, links, -1, centres);
      Loops.add(sum, links, 1, x);
      for (int i = 0; i < links; i++) {
        Loops.add(scale[i], i + 1, x[i], x);
      }
    }
    double weight = MEAN_WEIGHT + trips.size();
    double[][] bartlett = Triangles.lower(links);
    for (int i = 0; i < links; i++) {
      Loops.add(scale[i], i + 1, -sum[i] / weight, sum);
      scale[i][i] += variances[i];
      for (int j = 0; j < i; j++) {
        bartlett[i][j] = random.normal();
      }
      bartlett[i][i] = Math.sqrt(random.chiSquared(trips.size() + 3.0 + i));
    }
    factor = Triangles.cholesky(scale);
    Triangles.divide(factor, 0, bartlett, links);
    double[] noise = random.normal(new double[links], factor);
    mean = new double[links];
    Arrays.setAll(mean, i -> centres[i] + sum[i] / weight + noise[i] / Math.sqrt(weight));
    return covariance;
  }

  /** x = y + ΣGᵀα, where y ~ N(μ, Σ) and (GΣGᵀ)α = r − Gy. */
  private double[] impute(List<Span> spans, double[][] covariance) {
    int size = spans.size();
    if (size == links) {
      double[] x = new double[links];
      Arrays.setAll(x, link -> spans.get(link).seconds());
      return x;
    }
    double[] x = random.normal(mean, factor);
    double[][] rows = new double[size][];
    double[][] inner = Triangles.lower(size);
    double[] alpha = new double[size];
    for (int i = 0; i < size; i++) {
      Span span = spans.get(i);
      rows[i] =
          span.ragged()
              ? covariance[span.firstLink() - 1].clone()
              : covariance[span.firstLink() - 1];
      for (int link = span.firstLink(); link < span.lastLink(); link++) {
        Loops.add(rows[i], links, 1, covariance[link]);
      }
      for (int j = 0; j <= i; j++) {
        inner[i][j] = total(rows[i], spans.get(j));
      }
      alpha[i] = span.seconds() - total(x, span);
    }
    double[][] lower = Triangles.cholesky(inner);
    Triangles.forward(lower, alpha);
    Triangles.backward(lower, alpha);
    Loops.add(x, links, 1, Loops.combine(alpha, rows, links));
    return x;
  }

  private static double total(double[] values, Span span) {
    double total = 0;
    for (int link = span.firstLink() - 1; link < span.lastLink(); link++) {
      total += values[link];
    }
    return total;
  }
}
