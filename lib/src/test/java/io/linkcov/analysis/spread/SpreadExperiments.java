package io.linkcov.analysis.spread;

import io.linkcov.analysis.Experiments;
import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.Scenes;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Logs;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** The simulations of {@code spread} behind the manual. The tests run them with few routes. */
public final class SpreadExperiments {
  private static final int LINKS = 12;

  private SpreadExperiments() {}

  /**
   * A made route. Each link takes 100 s and has an sd of 10 s of its own.
   *
   * @param rush the seconds that each link loses at the height of the two rush hours
   * @param traffic the sd of a delay on every link, which fades over 40 minutes
   * @param pace the sd of a delay on every link that is one bus's own
   */
  record Made(double rush, double traffic, double pace, boolean heavyTails) {
    double clock(double hour) {
      return rush
          * (Math.exp(-Math.pow(hour - 8.3, 2) / 1.5) + Math.exp(-Math.pow(hour - 17.7, 2) / 1.5));
    }

    /** From 05:00 to 23:00, with a tenth of the stops skipped. */
    List<DatedTrip> trips(int days, int headwayMinutes, RandomStream random) {
      List<DatedTrip> trips = new ArrayList<>();
      Supplier<double[]> own =
          heavyTails
              ? Scenes.heavyTailed(LINKS, random)
              : Logs.normal(LINKS, (a, b) -> 0.0, random);
      double kept = Math.exp(-headwayMinutes / 40.0);
      for (int day = 0; day < days; day++) {
        double street = random.normal();
        for (int minute = 5 * 60; minute < 23 * 60; minute += headwayMinutes) {
          street = kept * street + Math.sqrt(1 - kept * kept) * random.normal();
          double shared = clock(minute / 60.0) + traffic * street + pace * random.normal();
          double hour = (minute + random.uniform()) / 60;
          trips.add(
              Fitted.trip(
                  period(minute),
                  day,
                  hour,
                  Logs.skipping(
                      Arrays.stream(own.get()).map(time -> time + shared).toArray(),
                      1,
                      LINKS,
                      0.1,
                      random)));
        }
      }
      trips.sort(Comparator.comparing(DatedTrip::period));
      return trips;
    }

    Spread.Shares truth(String period, int headwayMinutes) {
      double[] clocks =
          IntStream.iterate(5 * 60, minute -> minute < 23 * 60, minute -> minute + headwayMinutes)
              .filter(minute -> period(minute).equals(period))
              .mapToDouble(minute -> LINKS * clock(minute / 60.0))
              .toArray();
      double clock = StatUtils.populationVariance(clocks);
      double street = Math.pow(LINKS * traffic, 2);
      double bus = Math.pow(LINKS * pace, 2) + 100 * LINKS;
      return new Spread.Shares(
          clock / (clock + street + bus),
          street / (clock + street + bus),
          bus / (clock + street + bus));
    }

    double widening() {
      double shared = traffic * traffic + pace * pace;
      return Math.sqrt((100 + LINKS * shared) / (100 + shared));
    }
  }

  private static String period(int minute) {
    return minute < 7 * 60 || minute >= 20 * 60
        ? "night"
        : minute < 10 * 60 ? "morning" : minute < 17 * 60 ? "midday" : "evening";
  }

  static Map<String, Fitted> fits(Made route, int days, int headwayMinutes, int seed) {
    return Fitted.of(LINKS, route.trips(days, headwayMinutes, RandomStream.of(seed)), 100);
  }

  /**
   * @param rmse of the three shares
   * @param close the share of the fits in which all three are within 0.1 of the truth
   * @param held the share of the intervals of the widening that hold the truth
   */
  record Errors(double rmse, double close, double held) {}

  /** Over 15 days, with a bus every 10 minutes. */
  static Errors errors(Made route, int routes) {
    double[] sums = new double[3];
    for (int seed = 0; seed < routes; seed++) {
      fits(route, 15, 10, seed)
          .forEach(
              (period, fit) -> {
                Spread.Shares found = fit.model().shares().orElseThrow();
                Spread.Shares truth = route.truth(period, 10);
                double[] errors = {
                  found.clock() - truth.clock(),
                  found.street() - truth.street(),
                  found.bus() - truth.bus()
                };
                sums[0] += StatUtils.sumSq(errors) / 3;
                sums[1] += Arrays.stream(errors).allMatch(error -> Math.abs(error) <= 0.1) ? 1 : 0;
                sums[2] +=
                    fit.model().widening().orElseThrow().lo() <= route.widening()
                            && route.widening() <= fit.model().widening().orElseThrow().hi()
                        ? 1
                        : 0;
              });
    }
    return new Errors(Math.sqrt(sums[0] / 4 / routes), sums[1] / 4 / routes, sums[2] / 4 / routes);
  }

  /**
   * The share of routes of independent links, with sharp rush hours, that any of four periods calls
   * wider.
   */
  static double calledWider(int days, boolean heavyTails, int routes) {
    return IntStream.range(0, routes)
            .filter(
                seed ->
                    fits(new Made(20, 0, 0, heavyTails), days, 15, seed).values().stream()
                        .anyMatch(fit -> fit.model().widening().orElseThrow().lo() > 1))
            .count()
        / (double) routes;
  }

  /** Prints the manual's tables. */
  public static void print(int routes) {
    Experiments.print(
        "%n| made route | RMSE of the shares | fits with all three within 0.1 | widening's"
            + " intervals hold |%n|---|---|---|---|");
    Map<String, Made> made = new LinkedHashMap<>();
    made.put("only the bus", new Made(0, 0, 3, false));
    made.put("rush hours", new Made(15, 0, 0, false));
    made.put("traffic", new Made(0, 3, 0, false));
    made.put("all three", new Made(15, 3, 2, false));
    made.forEach(
        (name, route) -> {
          Errors errors = errors(route, routes);
          Experiments.print(
              "| %s | %.3f | %.0f%% | %.0f%% |",
              name, errors.rmse, 100 * errors.close, 100 * errors.held);
        });
    Experiments.print(
        "%nRoutes of independent links that are called wider, with 1, 3 and 15 days: %.1f%%, %.1f%%"
            + " and %.1f%%. With heavy tails and 3 days: %.1f%%.",
        100 * calledWider(1, false, routes),
        100 * calledWider(3, false, routes),
        100 * calledWider(15, false, routes),
        100 * calledWider(3, true, routes));
  }
}
