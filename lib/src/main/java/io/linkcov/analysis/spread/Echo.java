package io.linkcov.analysis.spread;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How much of a trip's excess the trips behind it share, by the gap between their starts. It is
 * γ(other dates) − γ(same date) over the variance, where γ is half the mean squared difference of
 * trips that start that far apart on the clock. What is left of the clock is in both, and all but
 * drops out.
 *
 * @param shares one for each gap of 0, 1, 2 … steps
 * @param pairs how many pairs of trips on the same date have that gap, less an allowance for those
 *     on other dates
 */
record Echo(double[] shares, double[] pairs) {
  static final int STEP_SECONDS = 120;

  /** Gaps of up to two hours. By then Geneva's buses share a tenth of what neighbours do. */
  static final int GAPS = 60;

  /** The excesses of the trips that start within one step. */
  private static final class Step {
    double count;
    double sum;
    double squares;
  }

  /** Sums of halved squared differences and counts of pairs, by gap. */
  private record Differences(double[] sums, double[] counts) {
    Differences() {
      this(new double[GAPS], new double[GAPS]);
    }

    void addPairsOf(List<WholeTrip> trips) {
      NavigableMap<Integer, Step> bySteps = new TreeMap<>();
      for (WholeTrip trip : trips) {
        Step step =
            bySteps.computeIfAbsent(
                (int) Math.floor(trip.second() / STEP_SECONDS), at -> new Step());
        double excess = trip.excess();
        sums[0] += (step.squares + step.count * excess * excess) / 2 - step.sum * excess;
        counts[0] += step.count;
        step.count++;
        step.sum += excess;
        step.squares += excess * excess;
      }
      bySteps.forEach(
          (at, one) ->
              bySteps
                  .subMap(at, false, at + GAPS, false)
                  .forEach(
                      (later, other) -> {
                        sums[later - at] +=
                            (one.squares * other.count + other.squares * one.count) / 2
                                - one.sum * other.sum;
                        counts[later - at] += one.count * other.count;
                      }));
    }
  }

  static Echo of(List<WholeTrip> trips, double variance) {
    Differences all = new Differences();
    Differences same = new Differences();
    all.addPairsOf(trips);
    trips.stream()
        .collect(Collectors.groupingBy(WholeTrip::date, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(same::addPairsOf);
    Echo echo = new Echo(new double[GAPS], new double[GAPS]);
    for (int gap = 0; gap < GAPS; gap++) {
      double others = all.counts[gap] - same.counts[gap];
      if (same.counts[gap] > 0 && others > 0 && variance > 0) {
        echo.shares[gap] =
            ((all.sums[gap] - same.sums[gap]) / others - same.sums[gap] / same.counts[gap])
                / variance;
        echo.pairs[gap] = 1 / (1 / same.counts[gap] + 1 / others);
      }
    }
    return echo;
  }

  /** With less weight on the gaps beyond a given one, by a factor of e in so many steps. */
  Echo near(int gap, double steps) {
    return new Echo(
        shares,
        IntStream.range(0, GAPS)
            .mapToDouble(each -> pairs[each] * Math.exp(Math.min(0, gap - each) / steps))
            .toArray());
  }

  /** Σ pairs · curve · share, for a curve by gap. */
  double along(double[] curve) {
    return IntStream.range(0, GAPS).mapToDouble(gap -> pairs[gap] * curve[gap] * shares[gap]).sum();
  }

  /** Σ pairs · curve². */
  double information(double[] curve) {
    return IntStream.range(0, GAPS).mapToDouble(gap -> pairs[gap] * curve[gap] * curve[gap]).sum();
  }
}
