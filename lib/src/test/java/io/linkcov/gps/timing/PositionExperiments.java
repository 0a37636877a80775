package io.linkcov.gps.timing;

import io.linkcov.analysis.Experiments;
import io.linkcov.experiments.simulation.Motion;
import io.linkcov.experiments.simulation.Receiver;
import io.linkcov.gps.position.Position;
import io.linkcov.gps.position.Town;
import io.linkcov.numeric.RandomStream;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Place;
import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/** What each gap between positions allows, on links of 71 ± 20 s with a GPS error of 8 m. */
public final class PositionExperiments {
  private static final int LINKS = 20;
  private static final double METRES = 300;

  /** Each link in turn has another way of driving. */
  static final List<Motion> MIXED = List.of(Motion.values());

  /**
   * The times that the fits get, against the true times of the same trips.
   *
   * @param worstMean the largest error of a link's mean, as a share of it
   * @param lastMean the last link's ratio of means
   * @param sd the links' mean ratio of sds
   * @param worstSd the largest error of an sd, as a share of it, but for the first link and the
   *     last
   * @param neighbours the mean correlation of neighbouring links
   * @param far the correlation of links 5 and 15
   * @param unshifted that of neighbours, were the times taken without their shifts
   */
  record Found(
      double worstMean,
      double lastMean,
      double mean,
      double sd,
      double worstSd,
      double firstSd,
      double lastSd,
      double neighbours,
      double trueNeighbours,
      double far,
      double trueFar,
      double unshifted) {}

  private PositionExperiments() {}

  /** Neighbours have the given correlation, and so have links 5 and 15. */
  static Found of(int gap, List<Motion> motions, double correlation, int trips, long seed) {
    return of(gap, gap, motions, correlation, trips, seed);
  }

  /** The positions end so many seconds after the last arrival, up to one gap. */
  static Found of(
      int gap, int tail, List<Motion> motions, double correlation, int trips, long seed) {
    RandomStream random = RandomStream.of(seed);
    Town town = new Town();
    IntStream.rangeClosed(0, LINKS).forEach(stop -> town.stop("s" + stop, METRES * stop, 0));
    String calls =
        IntStream.rangeClosed(0, LINKS)
            .mapToObj(stop -> "s" + stop)
            .collect(Collectors.joining(" "));
    List<Place> places =
        IntStream.rangeClosed(0, LINKS).mapToObj(stop -> Town.at(METRES * stop, 0)).toList();
    double[][] truth = new double[trips][];
    for (int trip = 0; trip < trips; trip++) {
      truth[trip] = linkTimes(correlation, random);
      town.trip(String.valueOf(trip), "0", calls, 0, 0, METRES * LINKS, 0);
      List<Visit> visits = visits(trip, truth[trip], random);
      new Receiver(gap, Receiver.USUAL_ERROR)
          .positions(visits, places, link -> motions.get(link % motions.size()), random).stream()
              .filter(row -> tail == gap || row.time() <= visits.get(LINKS).time() + 1000L * tail)
              .forEach(row -> town.positions.add(Position.of(row)));
    }
    double[][] shifted = new double[trips][];
    double[][] plain = new double[trips][];
    for (Trip trip : town.run().trips) {

      shifted[Integer.parseInt(trip.id())] = seconds(trip, 1);
      plain[Integer.parseInt(trip.id())] = seconds(trip, 0);
    }
    double[] means =
        IntStream.range(0, LINKS)
            .mapToDouble(
                link -> StatUtils.mean(column(shifted, link)) / StatUtils.mean(column(truth, link)))
            .toArray();
    double[] sds =
        IntStream.range(0, LINKS)
            .mapToDouble(
                link ->
                    Math.sqrt(
                        StatUtils.variance(column(shifted, link))
                            / StatUtils.variance(column(truth, link))))
            .toArray();
    return new Found(
        worst(means),
        means[LINKS - 1],
        StatUtils.mean(means),
        StatUtils.mean(sds),
        worst(Arrays.copyOfRange(sds, 1, LINKS - 1)),
        sds[0],
        sds[LINKS - 1],
        neighbours(shifted),
        neighbours(truth),
        correlation(shifted, 4, 14),
        correlation(truth, 4, 14),
        neighbours(plain));
  }

  /** Skewed as real times are: 35 s, and a log-normal delay of 36 ± 20 s. */
  private static double[] linkTimes(double correlation, RandomStream random) {
    double[] shocks = new double[LINKS];
    for (int link = 0; link < LINKS; link++) {
      double before = link == 0 ? random.normal() : shocks[link - 1];
      double shared = link == 14 ? correlation * (before + shocks[4]) : correlation * before;
      shocks[link] =
          shared
              + Math.sqrt(1 - (link == 14 ? 2 : 1) * correlation * correlation) * random.normal();
    }
    double variance = Math.log(1 + Math.pow(20.0 / 36, 2));
    return Arrays.stream(shocks)
        .map(shock -> 35 + 36 * Math.exp(Math.sqrt(variance) * shock - variance / 2))
        .toArray();
  }

  private static List<Visit> visits(int trip, double[] seconds, RandomStream random) {
    List<Visit> visits = new ArrayList<>();
    long clock = Town.NOON + 60_000L * trip;
    for (int stop = 0; stop <= LINKS; stop++) {
      long dwell = Math.round(1000 * (5 + 15 * random.uniform()));
      Times times =
          stop == 0 ? new Times(clock - 90_000, clock, 0) : new Times(clock, clock + dwell, 0);
      visits.add(
          new Visit(
              new RouteDirection("1", "0"),
              String.valueOf(trip),
              "bus" + trip,
              "s" + stop,
              "",
              stop,
              times,
              null,
              Visit.Doubt.NONE,
              new Origin("", 0)));
      clock += stop < LINKS ? Math.round(1000 * seconds[stop]) : 0;
    }
    return visits;
  }

  /** NaN for a link that lacks a time at either end. */
  private static double[] seconds(Trip trip, int shifts) {
    double[] times = new double[LINKS + 1];
    Arrays.fill(times, Double.NaN);
    for (Call call : trip.calls()) {
      times[call.sequence() - 1] =
          (call.times().first() - Town.NOON) / 1000.0 + shifts * call.inferred().shift();
    }
    return IntStream.range(0, LINKS)
        .mapToDouble(link -> Math.max(1, times[link + 1] - times[link]))
        .toArray();
  }

  private static double[] column(double[][] trips, int link) {
    return Arrays.stream(trips).mapToDouble(trip -> trip[link]).filter(Double::isFinite).toArray();
  }

  private static double worst(double[] ratios) {
    return Arrays.stream(ratios).map(ratio -> Math.abs(ratio - 1)).max().orElseThrow();
  }

  private static double correlation(double[][] trips, int a, int b) {
    double[][] both =
        Arrays.stream(trips)
            .filter(trip -> Double.isFinite(trip[a] + trip[b]))
            .toArray(double[][]::new);
    return new PearsonsCorrelation().correlation(column(both, a), column(both, b));
  }

  private static double neighbours(double[][] trips) {
    return IntStream.range(1, LINKS)
        .mapToDouble(link -> correlation(trips, link - 1, link))
        .average()
        .orElseThrow();
  }

  /** Prints the table of the manual's page on positions. */
  public static void print(int trips) {
    Experiments.print(
        "%n| driving | gap, s | worst mean | sds | worst sd | first and last sd | independent"
            + " neighbours | without shifts | neighbours: true, found | far pair: true, found"
            + " |%n|---|---|---|---|---|---|---|---|---|---|");
    for (List<Motion> motions :
        Stream.concat(Stream.of(MIXED), MIXED.stream().map(List::of)).toList()) {
      for (int gap : motions.size() > 1 ? List.of(10, 30, 60, 120) : List.of(30, 60)) {
        Found alone = of(gap, motions, 0, trips, 1);
        Found together = of(gap, motions, 0.4, trips, 2);
        Experiments.print(
            "| %s | %d | %.1f%% | %+.0f%% | %.0f%% | %+.0f%%, %+.0f%% | %+.2f | %+.2f | %.2f, %.2f"
                + " | %.2f, %.2f |",
            motions.size() > 1 ? "mixed" : motions.get(0).name().toLowerCase(Locale.ROOT),
            gap,
            100 * alone.worstMean,
            100 * (alone.sd - 1),
            100 * alone.worstSd,
            100 * (alone.firstSd - 1),
            100 * (alone.lastSd - 1),
            alone.neighbours,
            alone.unshifted,
            together.trueNeighbours,
            together.neighbours,
            together.trueFar,
            together.far);
      }
    }
  }
}
