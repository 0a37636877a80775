package io.linkcov.change;

import io.linkcov.numeric.Loops;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Two sides' samples in strata, each one route in one half hour, so that another mix of hours or
 * routes is no change. Both sides give stratum s the weight wₛ ∝ nₛmₛ / (nₛ + mₛ), where n and m
 * are its buses before and after. That is least squares with a level for each stratum.
 */
final class LikeForLike {
  static final int HOUR = 3600;

  /** The slope of the quantiles is taken over this share of the trips on either side. */
  private static final double BAND = 0.05;

  /** One side's samples in one stratum, and their sums by the index of the date. */
  private record Cell(List<Samples.Sample> samples, int[] dates, double[] byDate, double weight) {
    static Cell of(List<Samples.Sample> all, List<LocalDate> window) {
      List<Samples.Sample> samples =
          all.stream()
              .filter(sample -> Collections.binarySearch(window, sample.date()) >= 0)
              .toList();
      int[] dates =
          samples.stream()
              .mapToInt(sample -> Collections.binarySearch(window, sample.date()))
              .toArray();
      double[] byDate = new double[window.size()];
      for (int i = 0; i < dates.length; i++) {
        byDate[dates[i]] += samples.get(i).weight();
      }
      return new Cell(samples, dates, byDate, Loops.sum(byDate, 0, byDate.length));
    }

    long dateCount() {
      return Arrays.stream(byDate).filter(some -> some > 0).count();
    }

    double[] sums(DoubleUnaryOperator figure) {
      double[] sums = new double[byDate.length];
      for (int i = 0; i < dates.length; i++) {
        sums[dates[i]] += samples.get(i).weight() * figure.applyAsDouble(samples.get(i).value());
      }
      return sums;
    }
  }

  private record Stratum(Cell before, Cell after) {
    double weight() {
      return before.weight * after.weight / (before.weight + after.weight);
    }

    boolean hasDates(int least) {
      return before.dateCount() >= least && after.dateCount() >= least;
    }
  }

  /** One side's cells, and the weights wₛ. */
  record Side(List<Cell> cells, double[] weights, List<LocalDate> window) {
    double mean(DoubleUnaryOperator figure) {
      return IntStream.range(0, cells.size())
          .mapToDouble(
              s -> weights[s] * StatUtils.sum(cells.get(s).sums(figure)) / cells.get(s).weight)
          .sum();
    }

    double mean() {
      return mean(value -> value);
    }

    int trips() {
      return cells.stream().mapToInt(cell -> cell.samples.size()).sum();
    }

    /** Each date's share h in the mean. */
    private double[] shares() {
      double[] shares = new double[window.size()];
      for (int s = 0; s < cells.size(); s++) {
        Loops.add(shares, shares.length, weights[s] / cells.get(s).weight, cells.get(s).byDate);
      }
      return shares;
    }

    int dates() {
      return (int) Arrays.stream(shares()).filter(share -> share > 0).count();
    }

    /**
     * Each date's part in the error of the mean. A date pulls its stratum's mean toward itself by
     * its share h there, which dividing by √(1 − h) undoes (Bell and McCaffrey 2002).
     */
    private double[] residuals(DoubleUnaryOperator figure, boolean undone) {
      double[] residuals = new double[window.size()];
      for (int s = 0; s < cells.size(); s++) {
        Cell cell = cells.get(s);
        double[] sums = cell.sums(figure);
        double mean = StatUtils.sum(sums) / cell.weight;
        for (int date = 0; date < sums.length; date++) {
          residuals[date] +=
              weights[s]
                  * (sums[date] - cell.byDate[date] * mean)
                  / cell.weight
                  / (undone ? Math.sqrt(1 - cell.byDate[date] / cell.weight) : 1);
        }
      }
      return residuals;
    }

    Difference.Errors errors(DoubleUnaryOperator figure) {
      double[] errors = residuals(figure, true);
      if (dates() < DateWindows.FEWEST_DATES
          || cells.stream().anyMatch(cell -> cell.dateCount() < 2)) {
        Arrays.fill(errors, Double.NaN);
      }
      return new Difference.Errors(errors, 1 / StatUtils.sumSq(shares()));
    }

    /** What the mean would be if all dates were like each one. */
    SortedMap<LocalDate, Double> byDate() {
      double[] shares = shares();
      double[] residuals = residuals(value -> value, false);
      double mean = mean();
      SortedMap<LocalDate, Double> byDate = new TreeMap<>();
      IntStream.range(0, shares.length)
          .filter(date -> shares[date] > 0)
          .forEach(date -> byDate.put(window.get(date), mean + residuals[date] / shares[date]));
      return byDate;
    }

    private DoubleUnaryOperator quantiles() {
      List<double[]> weighted = new ArrayList<>();
      for (int s = 0; s < cells.size(); s++) {
        double each = weights[s] / cells.get(s).weight;
        cells
            .get(s)
            .samples
            .forEach(sample -> weighted.add(new double[] {sample.value(), each * sample.weight()}));
      }
      weighted.sort(Arrays::compare);
      return share -> {
        double below = 0;
        for (double[] sample : weighted) {
          below += sample[1];
          if (below >= share) {
            return sample[0];
          }
        }
        return weighted.get(weighted.size() - 1)[0];
      };
    }

    /** Those of the share of trips within a quantile, times the slope there (Woodruff 1952). */
    Difference.Errors errorsOfQuantile(DoubleUnaryOperator quantiles, double share) {
      double quantile = quantiles.applyAsDouble(share);
      double slope =
          (quantiles.applyAsDouble(share + BAND) - quantiles.applyAsDouble(share - BAND))
              / (2 * BAND);
      // With few trips the quantile is the slowest, and nothing tells how far the next would lie.
      return errors(value -> value > quantile ? 1 : 0)
          .times(trips() * BAND < 1 ? Double.NaN : slope);
    }
  }

  final Side before;
  final Side after;

  private LikeForLike(List<Stratum> strata, List<LocalDate> before, List<LocalDate> after) {
    double total = strata.stream().mapToDouble(Stratum::weight).sum();
    double[] weights = strata.stream().mapToDouble(stratum -> stratum.weight() / total).toArray();
    this.before = new Side(strata.stream().map(Stratum::before).toList(), weights, before);
    this.after = new Side(strata.stream().map(Stratum::after).toList(), weights, after);
  }

  /**
   * Nothing where the sides have no route and hour in common. Takes the samples of each period, and
   * each side's dates in order.
   */
  static Optional<LikeForLike> of(
      Collection<List<Samples.Sample>> periods, List<LocalDate> before, List<LocalDate> after) {
    Function<List<Samples.Sample>, Stratum> stratum =
        some -> new Stratum(Cell.of(some, before), Cell.of(some, after));
    List<List<Samples.Sample>> hours =
        periods.stream().flatMap(period -> split(period, HOUR).stream()).toList();
    // A stratum shows the scatter of its dates only if it has two on each side.
    for (int dates = Math.min(before.size(), after.size()) < DateWindows.FEWEST_DATES ? 1 : 2;
        dates > 0;
        dates--) {
      int least = dates;
      List<Stratum> strata = new ArrayList<>();
      for (List<Samples.Sample> hour : hours) {
        List<Stratum> halves =
            split(hour, HOUR / 2).stream()
                .map(stratum)
                .filter(half -> half.hasDates(least))
                .toList();
        strata.addAll(
            halves.isEmpty()
                ? Stream.of(hour).map(stratum).filter(whole -> whole.hasDates(least)).toList()
                : halves);
      }
      if (!strata.isEmpty()) {
        return Optional.of(new LikeForLike(strata, before, after));
      }
    }
    return Optional.empty();
  }

  private static Collection<List<Samples.Sample>> split(List<Samples.Sample> samples, int seconds) {
    Map<Map.Entry<String, Integer>, List<Samples.Sample>> parts = new LinkedHashMap<>();
    for (Samples.Sample sample : samples) {
      if (sample.weight() > 0) {
        parts
            .computeIfAbsent(
                Map.entry(sample.route(), sample.second() / seconds), any -> new ArrayList<>())
            .add(sample);
      }
    }
    return parts.values();
  }

  Difference ofMeans() {
    return new Difference(
        after.mean() - before.mean(), before.errors(value -> value), after.errors(value -> value));
  }

  Difference ofQuantiles(double share) {
    DoubleUnaryOperator earlier = before.quantiles();
    DoubleUnaryOperator later = after.quantiles();
    return new Difference(
        later.applyAsDouble(share) - earlier.applyAsDouble(share),
        before.errorsOfQuantile(earlier, share),
        after.errorsOfQuantile(later, share));
  }
}
