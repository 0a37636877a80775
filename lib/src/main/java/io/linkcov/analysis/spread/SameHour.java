package io.linkcov.analysis.spread;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * How much trips differ that start at the same time on different days. The clock drops out of such
 * a difference, however well or badly its curve was fitted. Half its mean square is then the
 * variance beyond the clock (Rice 1984). With one date, trips that follow each other stand in.
 *
 * @param variance that of the whole journey
 * @param independent the sum of those of its links
 * @param logVariance how uncertain the logarithm of their ratio is, were the trips independent
 */
record SameHour(double variance, double independent, double logVariance) {
  /** Each trip is compared with this many. That uses 1/(1 + 1/(2·3)) = 86% of what they tell. */
  private static final int PARTNERS = 3;

  /**
   * Real links are not all alike, so less of the error cancels than one strong factor would say.
   */
  private static final double MOST_COMMON = 0.5;

  /** A normal's kurtosis, and the least that is assumed. */
  private static final double NORMAL_KURTOSIS = 3;

  /**
   * Takes at least two trips.
   *
   * @param sds each link's sd from elsewhere, which counts as one pair
   */
  static SameHour of(List<WholeTrip> trips, double[] sds) {
    List<WholeTrip> byHour =
        trips.stream().sorted(Comparator.comparingDouble(WholeTrip::second)).toList();
    boolean oneDate = trips.stream().map(WholeTrip::date).distinct().count() == 1;
    double[] squares = Arrays.stream(sds).map(sd -> sd * sd).toArray();
    double[] counts = new double[sds.length];
    double[] covered = new double[sds.length];
    double pairs = 0;
    double whole = 0;
    double fourth = 0;
    int[] nextOfOtherDate = new int[byHour.size()];
    for (int i = byHour.size() - 1; i >= 0; i--) {
      boolean same =
          !oneDate
              && i + 1 < byHour.size()
              && byHour.get(i + 1).date().equals(byHour.get(i).date());
      nextOfOtherDate[i] = same ? nextOfOtherDate[i + 1] : i + 1;
    }
    for (int i = 0; i < byHour.size(); i++) {
      WholeTrip one = byHour.get(i);
      for (int j = nextOfOtherDate[i];
          j < Math.min(byHour.size(), nextOfOtherDate[i] + PARTNERS);
          j++) {
        WholeTrip other = byHour.get(j);
        if (oneDate || !other.date().equals(one.date())) {
          double half = Math.pow(one.excess() - other.excess(), 2) / 2;
          pairs++;
          whole += half;
          fourth += half * half;
          for (int link = 0; link < sds.length; link++) {
            double gap = one.ofLinks()[link] - other.ofLinks()[link];
            squares[link] += Double.isNaN(gap) ? 0 : gap * gap / 2;
            counts[link] += Double.isNaN(gap) ? 0 : 1;
            covered[link] += (one.covered()[link] ? 0.5 : 0) + (other.covered()[link] ? 0.5 : 0);
          }
        }
      }
    }
    double independent = 0;
    double unshared = 0;
    for (int link = 0; link < sds.length; link++) {
      double variance = squares[link] / (counts[link] + 1) * covered[link] / pairs;
      independent += variance;
      // Where a link is seldom measured alone, its variance has an error that the journey's lacks.
      unshared +=
          variance
              * variance
              * 2
              * PARTNERS
              * Math.max(0, 1 / (counts[link] + PARTNERS) - 1 / pairs);
    }
    // A difference of two has half of their excess kurtosis.
    double kurtosis =
        Math.max(
            NORMAL_KURTOSIS,
            whole > 0 ? 2 * fourth * pairs / (whole * whole) - NORMAL_KURTOSIS : 0);
    double ofWhole = (kurtosis - 1) * (1 + 1.0 / (2 * PARTNERS)) / (trips.size() - 1);
    // Where one factor makes the share f of n links' variance, the two sums err together, and only
    // (1 − f)²·n/(n − 1) of that error is left in their ratio.
    double common = Math.min(MOST_COMMON, whole / pairs / independent / sds.length);
    double apart = Math.pow(1 - common, 2) * sds.length / Math.max(1, sds.length - 1);
    return new SameHour(
        whole / pairs, independent, apart * ofWhole + unshared / (independent * independent));
  }
}
