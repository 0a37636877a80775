package io.linkcov.analysis;

import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Routes with known truth, for the tests and for the long simulations of the manual. */
public final class Scenes {
  public static final Map<List<Integer>, Double> FAR_PAIRS =
      Map.of(List.of(4, 13), 0.5, List.of(5, 12), 0.45, List.of(7, 15), -0.35);

  private Scenes() {}

  public static double weakLocalWithFarPairs(int a, int b) {
    return Math.pow(0.2, b - a) + FAR_PAIRS.getOrDefault(List.of(a, b), 0.0);
  }

  /**
   * The paper's layout: 80 full, 80 ragged, and 80 from each of two donors that run at this pace.
   */
  public static List<Observation> laidOutAsCaseOne(Supplier<double[]> times, double donorPace) {
    RandomStream unused = RandomStream.of(0);
    Supplier<double[]> donor = () -> Arrays.stream(times.get()).map(x -> x * donorPace).toArray();
    List<Observation> trips = new ArrayList<>();
    for (int i = 0; i < 80; i++) {
      trips.add(Observation.complete(times.get()));
      trips.add(Logs.skipping(donor.get(), 1, 12, 0, unused).borrowedFrom("2"));
      trips.add(Logs.skipping(donor.get(), 5, 18, 0, unused).borrowedFrom("3"));
      List<Span> spans = new ArrayList<>(Observation.complete(times.get()).spans());
      spans.set(4, Span.of(5, 6, spans.get(4).seconds() + spans.remove(5).seconds()));
      trips.add(Observation.of(spans));
    }
    return trips;
  }

  /** Each link made lognormal, with a skew of 1.3 and a kurtosis of 6.3, as real links have. */
  public static Supplier<double[]> skewed(Supplier<double[]> normal) {
    return () ->
        Arrays.stream(normal.get()).map(x -> 70 + 30 * Math.exp(0.4 * (x - 100) / 10)).toArray();
  }

  /** The same, put back at a mean of 100 and an sd of 10. */
  public static Supplier<double[]> standardSkewed(Supplier<double[]> normal) {
    double mean = 70 + 30 * Math.exp(0.08);
    double sd = 30 * Math.exp(0.08) * Math.sqrt(Math.expm1(0.16));
    return () -> Arrays.stream(skewed(normal).get()).map(x -> 100 + 10 * (x - mean) / sd).toArray();
  }

  /** The correlation that {@link #skewed} turns a normal one into. */
  public static double skewedCorrelation(double normal) {
    return Math.expm1(0.16 * normal) / Math.expm1(0.16);
  }

  /** Independent links, each Student's t with three degrees of freedom. */
  public static Supplier<double[]> heavyTailed(int links, RandomStream random) {
    return () ->
        DoubleStream.generate(() -> 100 + 5 * random.normal() / Math.sqrt(random.chiSquared(3) / 3))
            .limit(links)
            .toArray();
  }

  /** Long enough for means and intervals, and quick enough to repeat hundreds of times. */
  public static Posterior quickFit(int links, List<Observation> trips) {
    return LinkModel.of(links).withLength(1, 50, 1000).fit(trips);
  }

  public static Stream<int[]> pairs(int links) {
    return IntStream.rangeClosed(1, links)
        .boxed()
        .flatMap(a -> IntStream.rangeClosed(a + 1, links).mapToObj(b -> new int[] {a, b}));
  }

  public static double rmse(
      int links,
      BiFunction<Integer, Integer, Double> found,
      BiFunction<Integer, Integer, Double> truth) {
    return Math.sqrt(
        pairs(links)
            .mapToDouble(p -> Math.pow(found.apply(p[0], p[1]) - truth.apply(p[0], p[1]), 2))
            .average()
            .orElseThrow());
  }
}
