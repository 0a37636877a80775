package io.linkcov.analysis;

import io.linkcov.model.LinkModel;
import io.linkcov.model.Logs;
import io.linkcov.model.Marginal;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The simulations of pooled fits behind the manual. The tests run them with few routes. */
final class PoolingExperiments {
  /** How a period stands to the rest of its route. */
  enum Others {
    /** The fit is an island, with no pooled prior. */
    NOT_POOLED,
    /** The route has no other period. */
    NONE,
    ALIKE,
    /** Each period has correlations, means and spreads of its own. */
    DIFFERENT
  }

  private static final int LINKS = 15;

  private PoolingExperiments() {}

  /** One period's true parameters. Links count from 1. */
  private record Truth(
      double common, double decay, double[] loadings, double[] means, double[] sds) {
    static Truth draw(RandomStream random) {
      double level = Math.exp(0.3 * random.normal());
      return new Truth(
          0.3 * random.uniform(),
          0.7 * random.uniform(),
          DoubleStream.generate(() -> random.uniform() - 0.5).limit(LINKS).toArray(),
          DoubleStream.generate(() -> 80 + 60 * random.uniform()).limit(LINKS).toArray(),
          DoubleStream.generate(() -> 10 * level * Math.exp(0.3 * random.normal()))
              .limit(LINKS)
              .toArray());
    }

    /** A common factor and a decay, and a second factor that gives each pair a value of its own. */
    double correlation(int a, int b) {
      double x = loadings[a - 1];
      double y = loadings[b - 1];
      return x * y
          + Math.sqrt((1 - x * x) * (1 - y * y))
              * (common + (1 - common) * Math.pow(decay, Math.abs(b - a)));
    }

    /** Own trips with a tenth of stops skipped, and half as many of a slower donor. */
    List<Observation> trips(int count, boolean skewed, RandomStream random) {
      Supplier<double[]> normal = Logs.normal(LINKS, this::correlation, random);
      Supplier<double[]> standard = skewed ? Scenes.standardSkewed(normal) : normal;
      Supplier<double[]> times =
          () -> {
            double[] x = standard.get();
            Arrays.setAll(x, link -> means[link] + sds[link] * (x[link] - 100) / 10);
            return x;
          };
      List<Observation> trips = new ArrayList<>(Logs.trips(count, times, 0.1, random));
      for (int i = 0; i < count / 2; i++) {
        trips.add(
            Logs.skipping(
                    Arrays.stream(times.get()).map(x -> 1.2 * x).toArray(), 4, 11, 0.1, random)
                .borrowedFrom("2"));
      }
      return trips;
    }
  }

  private static Posterior fit(
      int links,
      List<Observation> trips,
      List<List<Observation>> others,
      Others kind,
      LinkModel model) {
    Map<String, List<Observation>> periods = new HashMap<>(Map.of("own", trips));
    others.forEach(period -> periods.put("other " + periods.size(), period));
    return kind == Others.NOT_POOLED ? model.fit(trips) : Pool.of(links, periods).fit("own", model);
  }

  /** The shares of 95% intervals that hold the truth, and of new journeys within their p95. */
  record Calibrated(double correlations, double means, double sds, double journeys) {}

  static Calibrated coverage(int trips, Others kind, boolean skewed, int routes) {
    double[] held = new double[4];
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      Truth truth = Truth.draw(random);
      List<Observation> own = truth.trips(trips, skewed, random);
      List<List<Observation>> others =
          Stream.generate(
                  () ->
                      (kind == Others.DIFFERENT ? Truth.draw(random) : truth)
                          .trips(100, skewed, random))
              .limit(kind == Others.ALIKE || kind == Others.DIFFERENT ? 2 : 0)
              .toList();
      Posterior posterior =
          fit(LINKS, own, others, kind, LinkModel.of(LINKS).withSeed(seed).withLength(1, 50, 1000));
      held[0] +=
          Scenes.pairs(LINKS)
              .mapToDouble(
                  p -> {
                    double normal = truth.correlation(p[0], p[1]);
                    return holds(
                        posterior.correlation(p[0], p[1]),
                        skewed ? Scenes.skewedCorrelation(normal) : normal);
                  })
              .average()
              .orElseThrow();
      for (int link = 1; link <= LINKS; link++) {
        held[1] += holds(posterior.mean(link), truth.means[link - 1]) / LINKS;
        held[2] += holds(posterior.sd(link), truth.sds[link - 1]) / LINKS;
      }
      double p95 = JourneyTimes.of(posterior, own).between(1, LINKS).quantile(0.95);
      held[3] +=
          truth.trips(100, skewed, random).stream()
                  .filter(
                      trip ->
                          !trip.borrowed()
                              && trip.spans().stream().mapToDouble(Span::seconds).sum() <= p95)
                  .count()
              / 100.0;
    }
    return new Calibrated(held[0] / routes, held[1] / routes, held[2] / routes, held[3] / routes);
  }

  private static double holds(Marginal interval, double truth) {
    return interval.lo() <= truth && truth <= interval.hi() ? 1 : 0;
  }

  /**
   * @param converged the share of all three periods' fits
   * @param rmse of the thin period's shrunk correlations
   * @param kept the least share of its size that the far pair keeps in a route's thin period
   */
  record Thin(double converged, double rmse, double kept) {}

  /** Routes of 40 links with 45% of stops skipped, and a period of 45 trips between two of 300. */
  static Thin thinPeriod(boolean pooled, int routes) {
    BiFunction<Integer, Integer, Double> truth =
        (a, b) -> a == 8 && b == 30 ? 0.55 : 0.05 + 0.95 * Math.pow(0.3, b - a);
    double converged = 0;
    double rmse = 0;
    double kept = 1;
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      Supplier<double[]> times = Logs.normal(40, truth, random);
      Map<String, List<Observation>> periods = new TreeMap<>();
      List.of("early", "thin", "late")
          .forEach(
              name ->
                  periods.put(
                      name, Logs.trips(name.equals("thin") ? 45 : 300, times, 0.45, random)));
      Pool pool = Pool.of(40, periods);
      for (Map.Entry<String, List<Observation>> period : periods.entrySet()) {
        LinkModel model = LinkModel.of(40).withSeed(seed);
        Posterior posterior =
            pooled ? pool.fit(period.getKey(), model) : model.fit(period.getValue());
        converged += posterior.converged() ? 1 : 0;
        if (period.getKey().equals("thin")) {
          Shrinkage shrinkage = Shrinkage.of(posterior, period.getValue());
          rmse += Scenes.rmse(40, shrinkage::correlation, truth);
          kept = Math.min(kept, shrinkage.correlation(8, 30) / 0.55);
        }
      }
    }
    return new Thin(converged / 3 / routes, rmse / routes, kept);
  }

  /** A period of 18 links, beside two of 200 trips whose links have the other correlations. */
  static Shrinkage beside(
      BiFunction<Integer, Integer, Double> others, List<Observation> trips, RandomStream random) {
    List<List<Observation>> rest =
        Stream.generate(() -> Logs.trips(200, Logs.normal(18, others, random), 0.05, random))
            .limit(2)
            .toList();
    // Shrinkage asks a pooled fit's trips, and not its draws.
    return Shrinkage.of(
        fit(18, trips, rest, Others.DIFFERENT, LinkModel.of(18).withLength(1, 0, 8)), trips);
  }

  /**
   * The share of pairs of independent links with a chance of 0.95, where other periods' are not.
   */
  static double falseAlarms(int trips, double skip, boolean heavyTails, int routes) {
    long flagged = 0;
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      Supplier<double[]> times =
          heavyTails ? Scenes.heavyTailed(18, random) : Logs.normal(18, (a, b) -> 0.0, random);
      Shrinkage shrinkage =
          beside(Scenes::weakLocalWithFarPairs, Logs.trips(trips, times, skip, random), random);
      flagged += Scenes.pairs(18).filter(p -> shrinkage.chanceReal(p[0], p[1]) >= 0.95).count();
    }
    return flagged / 153.0 / routes;
  }

  /** The mean share of its size that a far pair of 0.5 keeps, where only its own period has it. */
  static double loneFarPair(int trips, int routes) {
    double kept = 0;
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      List<Observation> own =
          Logs.trips(
              trips,
              Logs.normal(18, (a, b) -> a == 4 && b == 13 ? 0.5 : Math.pow(0.2, b - a), random),
              0.05,
              random);
      kept += beside((a, b) -> Math.pow(0.2, b - a), own, random).correlation(4, 13) / 0.5;
    }
    return kept / routes;
  }

  /** Prints the manual's tables. */
  static void print(int routes) {
    Experiments.print(
        "%n| own trips | other periods | correlations | means | sds | journeys within `p95`"
            + " |%n|---|---|---|---|---|---|");
    for (int trips : List.of(3, 10, 25, 100, 400)) {
      for (Others kind : Others.values()) {
        if (trips >= 10 || kind != Others.NOT_POOLED) {
          row(
              trips + " | " + kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
              coverage(trips, kind, false, routes));
        }
      }
    }
    for (int trips : List.of(25, 100)) {
      row(trips + ", skewed | different", coverage(trips, Others.DIFFERENT, true, routes));
    }
    Experiments.print(
        "%n| independent links, pooled | trips | 5%% skipped | 45%% skipped |%n|---|---|---|---|");
    for (boolean heavy : List.of(false, true)) {
      for (int trips : List.of(4, 20, 100, 400)) {
        Experiments.print(
            "| %s | %d | %.2f%% | %.2f%% |",
            heavy ? "heavy-tailed" : "normal",
            trips,
            100 * falseAlarms(trips, 0.05, heavy, routes),
            100 * falseAlarms(trips, 0.45, heavy, routes));
      }
    }
    Experiments.print(
        "%nA far pair of one period alone keeps %.0f%%, %.0f%% and %.0f%% with 50, 100 and 300"
            + " trips.",
        100 * loneFarPair(50, routes),
        100 * loneFarPair(100, routes),
        100 * loneFarPair(300, routes));
    Thin thin = thinPeriod(true, Math.max(1, routes / 20));
    Experiments.print(
        "%nThin periods: %.0f%% converge, the RMSE is %.3f, and the far pair keeps %.0f%% or more.",
        100 * thin.converged, thin.rmse, 100 * thin.kept);
  }

  private static void row(String name, Calibrated held) {
    Experiments.print(
        "| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% |",
        name, 100 * held.correlations, 100 * held.means, 100 * held.sds, 100 * held.journeys);
  }
}
