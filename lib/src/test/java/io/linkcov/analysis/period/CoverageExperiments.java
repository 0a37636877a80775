package io.linkcov.analysis.period;

import io.linkcov.analysis.Experiments;
import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.Scenes;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Logs;
import io.linkcov.model.Observation;
import io.linkcov.numeric.Interval;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How often the whole model's intervals hold the truth, on routes of five days with a rush hour.
 */
public final class CoverageExperiments {
  private static final int LINKS = 12;
  private static final int DAYS = 5;
  private static final int TRIPS_A_DAY = 30;

  /** The kinds of route. Beyond the clock their links are independent. */
  enum Made {
    PLAIN("normal times", 0, false),
    DAY_LEVELS("a level for each link and day, of sd 8 s", 8, false),
    SKEWED("skewed times", 0, true);

    final String description;
    final double daySd;
    final boolean skewed;

    Made(String description, double daySd, boolean skewed) {
      this.description = description;
      this.daySd = daySd;
      this.skewed = skewed;
    }
  }

  /** The shares of 95% intervals that hold the truth, and of pairs called real beyond the clock. */
  record Held(double means, double sds, double correlations, double shrunk, double falsePairs) {}

  private CoverageExperiments() {}

  private static double hour(int trip) {
    return 7 + 3.0 * (trip % TRIPS_A_DAY) / TRIPS_A_DAY;
  }

  private static double rush(int trip) {
    return 15 * Math.exp(-Math.pow(hour(trip) - 8, 2));
  }

  /** Each link has a noise of 15 s. */
  static Held of(Made made, int routes) {
    double[] rush =
        IntStream.range(0, TRIPS_A_DAY).mapToDouble(CoverageExperiments::rush).toArray();
    double variance = StatUtils.populationVariance(rush) + made.daySd * made.daySd + 15 * 15;
    double correlation = StatUtils.populationVariance(rush) / variance;
    double[] shares = new double[5];
    for (int seed = 0; seed < routes; seed++) {
      PeriodEstimates found =
          Fitted.of(LINKS, trips(made, RandomStream.of(seed)), 400).get("morning").estimates();
      for (int b = 0; b < LINKS; b++) {
        shares[0] += holds(found.link(b).meanInterval(), 100 + StatUtils.mean(rush)) / LINKS;
        shares[1] += holds(found.link(b).sdInterval(), Math.sqrt(variance)) / LINKS;
        for (int a = 0; a < b; a++) {
          double pairs = LINKS * (LINKS - 1) / 2.0;
          shares[2] += holds(found.pair(a, b).interval(), correlation) / pairs;
          shares[3] += holds(found.shrunk(a, b).interval(), correlation) / pairs;
          shares[4] += found.beyondClock(a, b).chance() >= 0.95 ? 1 / pairs : 0;
        }
      }
    }
    Loops.scale(shares, 1.0 / routes);
    return new Held(shares[0], shares[1], shares[2], shares[3], shares[4]);
  }

  private static List<DatedTrip> trips(Made made, RandomStream random) {
    Supplier<double[]> normal = Logs.normal(LINKS, (a, b) -> 0.0, random);
    Supplier<double[]> standard = made.skewed ? Scenes.standardSkewed(normal) : normal;
    double[] levels =
        DoubleStream.generate(() -> made.daySd * random.normal()).limit(DAYS * LINKS).toArray();
    return IntStream.range(0, DAYS * TRIPS_A_DAY)
        .mapToObj(
            trip -> {
              double[] times = standard.get();
              Arrays.setAll(
                  times,
                  link ->
                      100
                          + 1.5 * (times[link] - 100)
                          + rush(trip)
                          + levels[trip / TRIPS_A_DAY * LINKS + link]);
              return Fitted.trip(
                  "morning",
                  trip / TRIPS_A_DAY,
                  hour(trip),
                  Logs.skipping(times, 1, LINKS, 0.05, random));
            })
        .toList();
  }

  static double holds(Interval interval, double truth) {
    return interval.lo() <= truth && truth <= interval.hi() ? 1 : 0;
  }

  /**
   * The RMSE of the shrunk correlations, with the clock's part and beyond it, on 250 trips that
   * have no rhythm.
   */
  record WithoutRhythm(double shrunk, double beyondClock) {}

  static WithoutRhythm withoutRhythm(int routes) {
    double[] errors = new double[2];
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      List<Observation> logged =
          Logs.trips(250, Logs.normal(20, Scenes::weakLocalWithFarPairs, random), 0.08, random);
      List<DatedTrip> trips =
          IntStream.range(0, 250)
              .mapToObj(
                  trip -> Fitted.trip("morning", trip / 50, 7 + trip % 50 * 0.06, logged.get(trip)))
              .toList();
      PeriodEstimates found = Fitted.of(20, trips, 100).get("morning").estimates();
      errors[0] +=
          Scenes.rmse(
              20,
              (a, b) -> found.shrunk(a - 1, b - 1).correlation(),
              Scenes::weakLocalWithFarPairs);
      errors[1] +=
          Scenes.rmse(
              20,
              (a, b) -> found.beyondClock(a - 1, b - 1).correlation(),
              Scenes::weakLocalWithFarPairs);
    }
    return new WithoutRhythm(errors[0] / routes, errors[1] / routes);
  }

  /** Prints the manual's table. */
  public static void print(int routes) {
    Experiments.print(
        "%n| the route has | means | sds | `correlation` | `correlation_shrunk` | pairs wrongly"
            + " called real |%n|---|---|---|---|---|---|");
    for (Made made : Made.values()) {
      Held held = of(made, routes);
      Experiments.print(
          "| %s | %.1f%% | %.1f%% | %.1f%% | %.1f%% | %.2f%% |",
          made.description,
          100 * held.means,
          100 * held.sds,
          100 * held.correlations,
          100 * held.shrunk,
          100 * held.falsePairs);
    }
    WithoutRhythm errors = withoutRhythm(routes);
    Experiments.print(
        "%nWithout a rhythm, `correlation_shrunk` has an RMSE of %.4f, and"
            + " `correlation_beyond_clock` of %.4f.",
        errors.shrunk, errors.beyondClock);
  }
}
