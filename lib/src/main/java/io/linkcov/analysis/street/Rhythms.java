package io.linkcov.analysis.street;

import io.linkcov.numeric.Loops;
import java.util.Arrays;

/**
 * Each link's mean through each type of day, as a sum of terms. Each term is fitted to what those
 * before it leave, and is pulled toward zero with the weight of some trips. The kernels run over
 * the whole day, so nothing steps where periods meet.
 *
 * <p>The widths and weights gave the least error on one day of Geneva's Monday to Wednesday that
 * was held out from the other two.
 *
 * @param street by day type and link, for a route with no offset
 * @param own the same for the pattern's own route
 */
record Rhythms(double[][][] street, double[][][] own) {

  /** The weight of the pull on a route's offset from the street. */
  static final double OFFSET_TRIPS = 2;

  /** All links together, in sds: a thin link takes the rhythm of its corridor. */
  private static final DayBins.Kernel CORRIDOR = DayBins.Kernel.of(25, 50);

  private static final DayBins.Kernel BROAD = DayBins.Kernel.of(75, 20);
  private static final DayBins.Kernel FINE = DayBins.Kernel.of(25, 12);
  private static final DayBins.Kernel OF_ROUTE = DayBins.Kernel.of(60, 40);

  /**
   * @param all by day type and link: every route's times, less the route's offset
   * @param ofRoute the own route's times as they are
   * @param usual each link's mean where no bin has a time of it
   */
  static Rhythms of(DayBins[][] all, DayBins[][] ofRoute, double[] usual, double[] sds) {
    int dayTypes = all.length;
    int links = usual.length;
    double[][][] street = new double[dayTypes][links][DayBins.COUNT];
    for (int link = 0; link < links; link++) {
      shift(street, all, link, usual[link], 0);
    }
    for (int type = 0; type < dayTypes; type++) {
      addCorridor(street[type], all[type], sds);
      for (int link = 0; link < links; link++) {
        all[type][link].improve(street[type][link], BROAD);
        all[type][link].improve(street[type][link], FINE);
      }
    }
    double[][][] own = new double[dayTypes][links][];
    for (int link = 0; link < links; link++) {
      for (int type = 0; type < dayTypes; type++) {
        own[type][link] = street[type][link].clone();
      }
      shift(own, ofRoute, link, 0, OFFSET_TRIPS);
      for (int type = 0; type < dayTypes; type++) {
        ofRoute[type][link].improve(own[type][link], OF_ROUTE);
      }
    }
    return new Rhythms(street, own);
  }

  /** Moves one link's curves by the mean of what they leave, over all day types. */
  private static void shift(
      double[][][] curves, DayBins[][] bins, int link, double otherwise, double priorTrips) {
    double left = 0;
    double weight = 0;
    for (int type = 0; type < bins.length; type++) {
      left += bins[type][link].beyond(curves[type][link]);
      weight += bins[type][link].weight();
    }
    double shift = weight > 0 ? left / (weight + priorTrips) : otherwise;
    for (double[][] ofDayType : curves) {
      double[] curve = ofDayType[link];
      Arrays.setAll(curve, bin -> curve[bin] + shift);
    }
  }

  private static void addCorridor(double[][] curves, DayBins[] bins, double[] sds) {
    DayBins scores = new DayBins();
    for (int link = 0; link < curves.length; link++) {
      for (int bin = 0; bin < DayBins.COUNT; bin++) {
        double weight = bins[link].weights()[bin];
        scores.weights()[bin] += weight;
        scores.sums()[bin] += (bins[link].sums()[bin] - weight * curves[link][bin]) / sds[link];
      }
    }
    double[] rhythm = new double[DayBins.COUNT];
    scores.improve(rhythm, CORRIDOR);
    for (int link = 0; link < curves.length; link++) {
      Loops.add(curves[link], DayBins.COUNT, sds[link], rhythm);
    }
  }
}
