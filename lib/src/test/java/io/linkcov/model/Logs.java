package io.linkcov.model;

import io.linkcov.model.sweep.Recording;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Simulated link times, and what a log would show of them. */
public final class Logs {
  private Logs() {}

  /** Link times of mean 100 and sd 10, with the given correlation between links a and b. */
  public static Supplier<double[]> normal(
      int links, BiFunction<Integer, Integer, Double> correlation, RandomStream random) {
    double[][] covariance = new double[links][links];
    for (int a = 0; a < links; a++) {
      for (int b = 0; b <= a; b++) {
        covariance[a][b] = 100 * (a == b ? 1 : correlation.apply(b + 1, a + 1));
      }
    }
    double[] mean = new double[links];
    Arrays.fill(mean, 100);
    double[][] factor = Triangles.cholesky(covariance);
    return () -> random.normal(mean, factor);
  }

  /** The links from first to last, with each stop between them skipped by chance. */
  public static Observation skipping(
      double[] times, int first, int last, double skip, RandomStream random) {
    List<Span> spans = new ArrayList<>();
    int start = first;
    double sum = 0;
    for (int link = first; link <= last; link++) {
      sum += times[link - 1];
      if (link == last || random.uniform() >= skip) {
        spans.add(Span.of(start, link, sum));
        start = link + 1;
        sum = 0;
      }
    }
    return Observation.of(spans);
  }

  public static Recording recording(List<Span> spans, boolean followsMean) {
    return new Residual(spans, followsMean).recording();
  }

  /** Own trips over the whole route. */
  public static List<Observation> trips(
      int count, Supplier<double[]> times, double skip, RandomStream random) {
    return Stream.generate(times)
        .limit(count)
        .map(x -> skipping(x, 1, x.length, skip, random))
        .toList();
  }

  /** Nested stretches, a ragged cohort and loose trips: every path through the fast sampler. */
  static List<Observation> ofEveryKind(Supplier<double[]> times, RandomStream random) {
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 14; i++) {
      trips.add(skipping(times.get(), 1, 6, 0.2, random));
    }
    for (int i = 0; i < 30; i++) {
      trips.add(skipping(times.get(), 1, 4, 0.15, random));
      trips.add(skipping(times.get(), 2, 3, 0, random));
      double[] x = times.get();
      trips.add(Observation.of(Span.of(3, 4, x[2] + x[3]), Span.of(6, x[5])));
    }
    return trips;
  }
}
