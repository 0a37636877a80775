package io.linkcov.benchmarks;

import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.diagnostics.Diagnostics;
import io.linkcov.numeric.Symmetric;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;

/** Effective draws a second of the correlation that mixes slowest, which is what ends a fit. */
final class EffectiveDraws {
  private static final int LINKS = 30;
  private static final int CHAINS = 4;
  private static final int BURN_IN = 100;
  private static final int DRAWS = 1000;

  private EffectiveDraws() {}

  static void print() {
    Bench.header(
        "1,000 trips of 30 links",
        "baseline: a sweep",
        "a second",
        "linkcov: a sweep",
        "a second",
        "ratio");
    for (Workload workload : List.of(Workload.RAGGED, Workload.SHARED)) {
      List<Observation> trips = workload.trips(LINKS, 1000);
      double[] baseline = rates(() -> ofBaseline(trips));
      double[] linkcov = rates(() -> ofLinkcov(trips));
      Bench.row(
          "| %s | %.2f | %,.0f | %.2f | %,.0f | %.0f |",
          workload.name().toLowerCase(Locale.ROOT),
          baseline[0],
          baseline[1],
          linkcov[0],
          linkcov[1],
          linkcov[1] / baseline[1]);
    }
  }

  /** For a sweep and for a second, from the first run after the compiler has had five seconds. */
  private static double[] rates(DoubleSupplier leastEffectiveDraws) {
    long warm = System.nanoTime() + Duration.ofSeconds(5).toNanos();
    while (true) {
      long started = System.nanoTime();
      double draws = leastEffectiveDraws.getAsDouble();
      if (started > warm) {
        return new double[] {draws / CHAINS / DRAWS, draws * 1e9 / (System.nanoTime() - started)};
      }
    }
  }

  private static double ofLinkcov(List<Observation> trips) {
    Posterior posterior = LinkModel.of(LINKS).withLength(CHAINS, BURN_IN, DRAWS).fit(trips);
    return least((a, b) -> posterior.correlation(a + 1, b + 1).ess());
  }

  /** One long chain stands for the four, to spare it their burn-in. */
  private static double ofBaseline(List<Observation> trips) {
    TripByTrip sampler = new TripByTrip(LINKS, trips);
    List<double[][]> draws = new ArrayList<>();
    for (int sweep = -BURN_IN; sweep < CHAINS * DRAWS; sweep++) {
      double[][] covariance = sampler.sweep();
      if (sweep >= 0) {
        draws.add(Symmetric.withUnitDiagonal(covariance));
      }
    }
    Diagnostics diagnostics = new Diagnostics(CHAINS, DRAWS);
    return least(
        (a, b) -> {
          float[] values = new float[draws.size()];
          for (int draw = 0; draw < values.length; draw++) {
            values[draw] = (float) draws.get(draw)[a][b];
          }
          return diagnostics.summarise(values).ess();
        });
  }

  private static double least(BiFunction<Integer, Integer, Double> effectiveDraws) {
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < LINKS; a++) {
      for (int b = 0; b < a; b++) {
        least = Math.min(least, effectiveDraws.apply(a, b));
      }
    }
    return least;
  }
}
