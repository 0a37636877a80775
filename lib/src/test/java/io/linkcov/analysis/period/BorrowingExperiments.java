package io.linkcov.analysis.period;

import io.linkcov.analysis.Experiments;
import io.linkcov.analysis.Fitted;
import io.linkcov.analysis.clock.DatedTrip;
import io.linkcov.model.Observation;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Thin routes of 9 trips in each of two periods, beside a donor of 90 that may be unlike them. */
public final class BorrowingExperiments {
  static final int LINKS = 12;
  private static final int TRIPS = 9;

  /** The factors on the donor's means and sds, on every so many links. */
  enum Donor {
    NONE("none", 1, 1, 1),
    ALIKE("alike", 1, 1, 1),
    SLOWER("30% slower", 1.3, 1, 1),
    WILDER("with 2.5 times the sds", 1, 2.5, 1),
    PATCHY("both, on every fourth link only", 1.3, 2.5, 4);

    final String description;
    final double slower;
    final double wilder;
    final int every;

    Donor(String description, double slower, double wilder, int every) {
      this.description = description;
      this.slower = slower;
      this.wilder = wilder;
      this.every = every;
    }
  }

  /**
   * The mean absolute errors of the mean, in sds, and of the log sd, and how often their intervals
   * hold.
   */
  record Errors(double mean, double logSd, double meansHeld, double sdsHeld) {}

  private BorrowingExperiments() {}

  /** Every link takes 100 s. Takes their sds in each period. */
  static List<DatedTrip> trips(Donor donor, Map<String, double[]> sds, RandomStream random) {
    List<DatedTrip> trips = new ArrayList<>();
    new TreeMap<>(sds)
        .forEach(
            (period, ofPeriod) -> {
              for (int trip = 0; trip < (donor == Donor.NONE ? TRIPS : 11 * TRIPS); trip++) {
                boolean own = trip < TRIPS;
                double[] times = new double[LINKS];
                Arrays.setAll(
                    times,
                    link ->
                        own || link % donor.every != 0
                            ? 100 + ofPeriod[link] * random.normal()
                            : 100 * donor.slower + donor.wilder * ofPeriod[link] * random.normal());
                Observation logged = Observation.complete(times);
                trips.add(
                    Fitted.trip(
                        period,
                        trip % 3,
                        (period.equals("early") ? 7 : 10) + 3 * random.uniform(),
                        own ? logged : logged.borrowedFrom("2")));
              }
            });
    return trips;
  }

  static Errors of(Donor donor, int routes) {
    double[] sums = new double[4];
    for (int seed = 0; seed < routes; seed++) {
      RandomStream random = RandomStream.of(seed);
      double[] usual =
          DoubleStream.generate(() -> 10 * Math.exp(0.4 * random.normal())).limit(LINKS).toArray();
      double[] sds = Arrays.stream(usual).map(sd -> sd * Math.exp(0.2 * random.normal())).toArray();
      PeriodEstimates found =
          Fitted.of(LINKS, trips(donor, Map.of("early", sds, "late", usual), random), 400)
              .get("early")
              .estimates();
      for (int link = 0; link < LINKS; link++) {
        PeriodEstimates.Link one = found.link(link);
        sums[0] += Math.abs(one.mean() - 100) / sds[link];
        sums[1] += Math.abs(Math.log(one.sd() / sds[link]));
        sums[2] += CoverageExperiments.holds(one.meanInterval(), 100);
        sums[3] += CoverageExperiments.holds(one.sdInterval(), sds[link]);
      }
    }
    Loops.scale(sums, 1.0 / routes / LINKS);
    return new Errors(sums[0], sums[1], sums[2], sums[3]);
  }

  /** Prints the manual's table. */
  public static void print(int routes) {
    Experiments.print(
        "%n| the donor is | error of the mean, in sds | of the log sd | means held | sds held"
            + " |%n|---|---|---|---|---|");
    for (Donor donor : Donor.values()) {
      Errors errors = of(donor, routes);
      Experiments.print(
          "| %s | %.3f | %.3f | %.1f%% | %.1f%% |",
          donor.description,
          errors.mean,
          errors.logSd,
          100 * errors.meansHeld,
          100 * errors.sdsHeld);
    }
  }
}
