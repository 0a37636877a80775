package io.linkcov.analysis.street;

import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The mean and sd of each of a pattern's links through the day, from every route that drives it.
 * Links count from 0, and times of day are seconds since midnight.
 *
 * <p>Each trip is also compared with means that were worked out without its day. Those residuals
 * are as large as a forecast's errors, and still hold the day's own traffic.
 */
public final class StreetModel {
  /** Rounds of backfitting. Without skipped stops only the offsets need a second. */
  private static final int ROUNDS = 2;

  /** Each further round takes about half of what a sum smeared from one link onto the next. */
  private static final int ROUNDS_WITH_SUMS = 5;

  private static final double MANY_SUMS = 0.05;

  /** A variance needs more trips than a mean, so its kernel is wider and its pull harder. */
  private static final DayBins.Kernel SPREAD = DayBins.Kernel.of(90, 20);

  /** A residual counts for at most this many sds in the spread, so an incident is not the rule. */
  private static final double SPREAD_CAP = 6;

  /** Clocks tick in seconds. */
  private static final double LEAST_SD = 1;

  /** Terms that add up can overshoot on a link with few trips. No hour is this much quicker. */
  private static final double LEAST_SHARE_OF_MEAN = 0.25;

  private final Passages passages;
  private final Rhythms rhythms;
  private final double[] residuals;
  private final double[][][] variances;
  private final double[] sds;

  private StreetModel(Passages passages) {
    this.passages = passages;
    sds = Arrays.stream(passages.scales.variances()).map(Math::sqrt).toArray();
    LinkTimes times = new LinkTimes(passages);
    long inSums = Arrays.stream(passages.spanLinks).filter(links -> links > 1).count();
    for (int round = inSums > MANY_SUMS * passages.link.length ? ROUNDS_WITH_SUMS : ROUNDS;
        round > 1;
        round--) {
      double[][][] street = new Folds(times).rhythms(Folds.NONE).street();
      times.update(
          (trip, i) ->
              DayBins.at(street[passages.dayType[trip]][passages.link[i]], passages.entered[i]));
    }
    Folds folds = new Folds(times);
    rhythms = folds.rhythms(Folds.NONE);
    residuals = folds.residuals();
    variances = variances();
  }

  /** Takes all of a pattern's trips, own and borrowed, in an order that repeats from run to run. */
  public static StreetModel of(int links, List<DatedTrip> trips) {
    return new StreetModel(new Passages(links, trips));
  }

  /** The times in bins, with each fold of days apart, so that any one can be left out. */
  private final class Folds {
    static final int NONE = -1;

    private final LinkTimes times;

    /** By fold, day type and link. The donors' times are less their offsets. */
    private final DayBins[][][] own = new DayBins[Passages.FOLDS][][];

    private final DayBins[][][] donors = new DayBins[Passages.FOLDS][][];

    Folds(LinkTimes times) {
      this.times = times;
      Arrays.setAll(own, fold -> emptyBins());
      Arrays.setAll(donors, fold -> emptyBins());
      for (int trip = 0; trip < passages.trips(); trip++) {
        DayBins[] bins =
            (passages.own(trip) ? own : donors)[passages.fold[trip]][passages.dayType[trip]];
        for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
          bins[passages.link[i]].add(
              passages.entered[i], times.weight(i), times.seconds[i] - donorOffset(trip, i));
        }
      }
    }

    private double donorOffset(int trip, int passage) {
      return passages.own(trip) ? 0 : times.offsets[passages.source[trip]][passages.link[passage]];
    }

    Rhythms rhythms(int heldOut) {
      DayBins[][] all = emptyBins();
      DayBins[][] ofRoute = emptyBins();
      for (int fold = 0; fold < Passages.FOLDS; fold++) {
        for (int type = 0; fold != heldOut && type < all.length; type++) {
          for (int link = 0; link < passages.links; link++) {
            all[type][link].add(donors[fold][type][link], 0);
            all[type][link].add(own[fold][type][link], times.offsets[Passages.OWN][link]);
            ofRoute[type][link].add(own[fold][type][link], 0);
          }
        }
      }
      return Rhythms.of(all, ofRoute, passages.scales.centres(), sds);
    }

    /** Each passage's time, incidents and all, less its mean by the other folds. */
    double[] residuals() {
      Map<Integer, Rhythms> without = new HashMap<>();
      double[] left = new double[passages.link.length];
      for (int trip = 0; trip < passages.trips(); trip++) {
        Rhythms others = without.computeIfAbsent(passages.fold[trip], this::rhythms);
        double[][] curves =
            (passages.own(trip) ? others.own() : others.street())[passages.dayType[trip]];
        for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
          double seconds = passages.alone(i) ? passages.spanSeconds[i] : times.seconds[i];
          left[i] =
              seconds
                  - donorOffset(trip, i)
                  - DayBins.at(curves[passages.link[i]], passages.entered[i]);
        }
      }
      return left;
    }
  }

  private DayBins[][] emptyBins() {
    DayBins[][] bins = new DayBins[passages.dayTypes.size()][passages.links];
    Arrays.stream(bins).forEach(ofDayType -> Arrays.setAll(ofDayType, link -> new DayBins()));
    return bins;
  }

  /** A link's share of a sum of k varies by 1/k of its own variance, and tells 1/k² as much. */
  private double[][][] variances() {
    DayBins[][] squares = emptyBins();
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
        int link = passages.link[i];
        double size = Math.min(Math.abs(residuals[i]), SPREAD_CAP * sds[link]);
        double links = passages.spanLinks[i];
        squares[passages.dayType[trip]][link].add(
            passages.entered[i], 1 / (links * links), links * size * size);
      }
    }
    double[][][] curves = new double[squares.length][passages.links][DayBins.COUNT];
    for (int link = 0; link < passages.links; link++) {
      // The first estimate stands in, as one trip, for a link that is hardly driven.
      DayBins always = new DayBins();
      always.add(0, 1, sds[link] * sds[link]);
      for (DayBins[] ofDayType : squares) {
        always.add(ofDayType[link], 0);
      }
      double overall = always.beyond(new double[DayBins.COUNT]) / always.weight();
      for (int type = 0; type < squares.length; type++) {
        Arrays.fill(curves[type][link], overall);
        squares[type][link].improve(curves[type][link], SPREAD);
      }
    }
    return curves;
  }

  public int links() {
    return passages.links;
  }

  public List<String> dayTypes() {
    return passages.dayTypes;
  }

  public Passages passages() {
    return passages;
  }

  /** The own route's mean time on a link that it enters at this time of day. */
  public double mean(String dayType, int link, double second) {
    return Math.max(
        LEAST_SHARE_OF_MEAN * Math.max(0, passages.scales.centres()[link]),
        DayBins.at(rhythms.own()[passages.dayTypes.indexOf(dayType)][link], second));
  }

  /** How much a trip's time varies about that mean. */
  public double sd(String dayType, int link, double second) {
    return sd(passages.dayTypes.indexOf(dayType), link, second);
  }

  private double sd(int dayType, int link, double second) {
    return Math.sqrt(Math.max(LEAST_SD * LEAST_SD, DayBins.at(variances[dayType][link], second)));
  }

  /**
   * Each link's mean for a trip that starts then. A link is read when the bus is expected on it.
   */
  public double[] means(String dayType, LocalTime start) {
    double[] means = new double[passages.links];
    double clock = start.toSecondOfDay();
    for (int link = 0; link < means.length; link++) {
      means[link] = mean(dayType, link, clock);
      clock += means[link];
    }
    return means;
  }

  /** Each passage's residual in sds: its surprise. */
  public double[] surprises() {
    double[] surprises = new double[residuals.length];
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip); i < passages.first(trip + 1); i++) {
        surprises[i] =
            residuals[i] / sd(passages.dayType[trip], passages.link[i], passages.entered[i]);
      }
    }
    return surprises;
  }

  /**
   * A trip as it would have been at any hour: each span less its mean at that time, and plus its
   * mean over the whole day. Takes the trip, and its place in the list that the model was made of.
   */
  public Observation levelled(int trip, Observation observation) {
    double[][] curves =
        (passages.own(trip) ? rhythms.own() : rhythms.street())[passages.dayType[trip]];
    List<Span> spans = new ArrayList<>(observation.spans().size());
    int i = passages.first(trip);
    for (Span span : observation.spans()) {
      double seconds = span.seconds();
      for (int link = span.firstLink() - 1; link < span.lastLink(); link++, i++) {
        seconds += usualSeconds()[link] - DayBins.at(curves[link], passages.entered[i]);
      }
      spans.add(span.withSeconds(seconds));
    }
    return observation.withSpans(spans);
  }

  /** Each link's mean over the whole day. */
  public double[] usualSeconds() {
    return passages.scales.centres();
  }

  /** By link and slot of the day: how many own trips entered the link then, on this type of day. */
  public int[][] ownTrips(String dayType, int slots) {
    int[][] counts = new int[passages.links][slots];
    int type = passages.dayTypes.indexOf(dayType);
    for (int trip = 0; trip < passages.trips(); trip++) {
      for (int i = passages.first(trip);
          passages.own(trip) && passages.dayType[trip] == type && i < passages.first(trip + 1);
          i++) {
        counts[passages.link[i]][(int) (passages.entered[i] * slots / 86_400) % slots]++;
      }
    }
    return counts;
  }
}
