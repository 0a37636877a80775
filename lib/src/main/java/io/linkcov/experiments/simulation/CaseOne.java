package io.linkcov.experiments.simulation;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Symmetric;
import io.linkcov.numeric.Triangles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * The synthetic route of the paper's section 5.1: 18 links whose covariance is 10 times the
 * correlation of the graph kernel exp(−3L), on a chain with three far pairs joined. The paper
 * prints exp(βL), which gives other signs than its figures show.
 *
 * @param full 80 trips that measure each link
 * @param missing 80 trips of a route on links 1 to 12, and 80 of one on links 5 to 18
 * @param ragged 80 trips that measure links 5 and 6 as one sum
 */
public record CaseOne(List<Observation> full, List<Observation> missing, List<Observation> ragged) {
  public static final int LINKS = 18;

  private static final double[] MEAN = {
    14, 15, 18, 13, 17, 15, 10, 24, 15, 11, 12, 15, 9, 13, 17, 15, 19, 21
  };
  private static final int[][] FAR_PAIRS = {{4, 13}, {5, 12}, {7, 15}};
  private static final double BETA = 3;
  private static final double VARIANCE = 10;
  private static final int TRIPS = 80;
  private static final double[][] CORRELATION = kernelCorrelation();

  public static CaseOne draw(long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] factor = Triangles.cholesky(scaled(VARIANCE));
    Supplier<List<Span>> trip = () -> Observation.complete(random.normal(MEAN, factor)).spans();
    List<Observation> full = trips(() -> Observation.of(trip.get()));
    List<Observation> missing = new ArrayList<>();
    missing.addAll(trips(() -> Observation.of(trip.get().subList(0, 12)).borrowedFrom("2")));
    missing.addAll(trips(() -> Observation.of(trip.get().subList(4, LINKS)).borrowedFrom("3")));
    return new CaseOne(full, missing, trips(() -> withSum(trip.get())));
  }

  private static List<Observation> trips(Supplier<Observation> trip) {
    return Stream.generate(trip).limit(TRIPS).toList();
  }

  private static Observation withSum(List<Span> links) {
    List<Span> spans = new ArrayList<>(links);
    double sixth = spans.remove(5).seconds();
    spans.set(4, Span.of(5, 6, spans.get(4).seconds() + sixth));
    return Observation.of(spans);
  }

  public List<Observation> fullAndMissing() {
    return Stream.concat(full.stream(), missing.stream()).toList();
  }

  public List<Observation> all() {
    return Stream.concat(fullAndMissing().stream(), ragged.stream()).toList();
  }

  public static Vector mean() {
    return Vectors.dense(MEAN.clone());
  }

  public static Matrix covariance() {
    return Symmetric.matrix(scaled(VARIANCE));
  }

  /** Links count from 1. */
  public static double correlation(int a, int b) {
    return CORRELATION[a - 1][b - 1];
  }

  private static double[][] scaled(double factor) {
    return Arrays.stream(CORRELATION)
        .map(row -> Arrays.stream(row).map(value -> factor * value).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] kernelCorrelation() {
    double[][] graph = Loops.square(LINKS);
    Stream.concat(
            IntStream.range(1, LINKS).mapToObj(a -> new int[] {a, a + 1}), Arrays.stream(FAR_PAIRS))
        .forEach(
            edge -> {
              int a = edge[0] - 1;
              int b = edge[1] - 1;
              graph[a][b] = -1;
              graph[b][a] = -1;
              graph[a][a]++;
              graph[b][b]++;
            });
    double[][] laplacian = Symmetric.withUnitDiagonal(graph);
    return Symmetric.rounded(
        Symmetric.withUnitDiagonal(Symmetric.mapEigenvalues(laplacian, x -> Math.exp(-BETA * x))));
  }
}
