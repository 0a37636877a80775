package io.linkcov.analysis;

import io.linkcov.analysis.period.BorrowingExperiments;
import io.linkcov.analysis.period.CoverageExperiments;
import io.linkcov.analysis.shrinkage.Rope;
import io.linkcov.analysis.spread.SpreadExperiments;
import io.linkcov.experiments.simulation.CaseOne;
import io.linkcov.gps.timing.PositionExperiments;
import io.linkcov.model.Calibration;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.RandomStream;
import java.util.Comparator;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** The simulations behind the manual's page on accuracy. The tests run them with few routes. */
public final class Experiments {
  private Experiments() {}

  /**
   * The mean RMSE of raw and shrunk correlations, and the mean share of its size that each far pair
   * keeps.
   */
  record Shrunk(double raw, double shrunk, double[] kept) {}

  static Shrunk shrinkage(BiFunction<Integer, Integer, Double> truth, int routes) {
    double[] sums = new double[2];
    double[] kept = new double[3];
    List<List<Integer>> far =
        Scenes.FAR_PAIRS.keySet().stream()
            .sorted(Comparator.comparing(pair -> pair.get(0)))
            .toList();
    for (int seed = 0; seed < routes; seed++) {
      List<Observation> trips =
          Scenes.laidOutAsCaseOne(Logs.normal(18, truth, RandomStream.of(seed)), 1);
      Posterior posterior = Scenes.quickFit(18, trips);
      Shrinkage shrinkage = Shrinkage.of(posterior, trips);
      sums[0] += Scenes.rmse(18, (a, b) -> posterior.correlation(a, b).mean(), truth) / routes;
      sums[1] += Scenes.rmse(18, shrinkage::correlation, truth) / routes;
      for (int i = 0; i < 3; i++) {
        kept[i] +=
            shrinkage.correlation(far.get(i).get(0), far.get(i).get(1))
                / truth.apply(far.get(i).get(0), far.get(i).get(1))
                / routes;
      }
    }
    return new Shrunk(sums[0], sums[1], kept);
  }

  /**
   * On independent links: the shares of all and of adjacent pairs with a chance of 0.95, and that
   * are nonzero.
   */
  record FalseAlarms(double all, double adjacent, double nonzero) {}

  static FalseAlarms falseAlarms(int trips, boolean heavyTails, int routes) {
    double[] counts = new double[3];
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      List<Observation> logs =
          Logs.trips(
              trips,
              heavyTails ? Scenes.heavyTailed(18, random) : Logs.normal(18, (a, b) -> 0.0, random),
              0.05,
              random);
      Posterior posterior = Scenes.quickFit(18, logs);
      Shrinkage shrinkage = Shrinkage.of(posterior, logs);
      Scenes.pairs(18)
          .forEach(
              p -> {
                int flagged = shrinkage.chanceReal(p[0], p[1]) >= 0.95 ? 1 : 0;
                counts[0] += flagged;
                counts[1] += p[1] == p[0] + 1 ? flagged : 0;
                counts[2] += Rope.of(posterior, p[0] - 1, p[1] - 1).nonzero() ? 1 : 0;
              });
    }
    return new FalseAlarms(
        counts[0] / 153 / routes, counts[1] / 17 / routes, counts[2] / 153 / routes);
  }

  /** Prints the manual's tables. */
  public static void main(String[] args) {
    int routes = args.length > 0 ? Integer.parseInt(args[0]) : 200;
    print("| truth | RMSE of `correlation` | RMSE of `correlation_shrunk` |%n|---|---|---|");
    Shrunk independent = shrinkage((a, b) -> 0.0, routes);
    Shrunk weak = shrinkage(Scenes::weakLocalWithFarPairs, routes);
    Shrunk paper = shrinkage(CaseOne::correlation, routes);
    print("| independent links | %.3f | %.3f |", independent.raw, independent.shrunk);
    print("| weak local correlation, and three far pairs | %.3f | %.3f |", weak.raw, weak.shrunk);
    print("| the paper's Case 1 | %.3f | %.3f |", paper.raw, paper.shrunk);
    print(
        "%nThe far pairs keep %.0f%%, %.0f%% and %.0f%% of their size.%n",
        100 * weak.kept[0], 100 * weak.kept[1], 100 * weak.kept[2]);
    print(
        "| independent links | trips | `nonzero` | `chance_real` ≥ 0.95 | among adjacent pairs"
            + " |%n|---|---|---|---|---|");
    for (boolean heavy : List.of(false, true)) {
      for (int trips : List.of(20, 100, 400)) {
        FalseAlarms alarms = falseAlarms(trips, heavy, routes);
        print(
            "| %s | %d | %.1f%% | %.2f%% | %.2f%% |",
            heavy ? "heavy-tailed" : "normal",
            trips,
            100 * alarms.nonzero,
            100 * alarms.all,
            100 * alarms.adjacent);
      }
    }
    PoolingExperiments.print(routes);
    CoverageExperiments.print(routes);
    BorrowingExperiments.print(routes);
    SpreadExperiments.print(routes);
    PositionExperiments.print(20 * routes);
    print(
        "%nSimulation-based calibration over %d routes: the smallest of %d p-values is %.3f.",
        10 * routes, Calibration.QUANTITIES, Calibration.smallestPValue(10 * routes, 0));
  }

  public static void print(String template, Object... values) {
    System.out.println(new Formatter(Locale.ROOT).format(template, values));
  }
}
