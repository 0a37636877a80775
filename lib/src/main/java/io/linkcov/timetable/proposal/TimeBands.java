package io.linkcov.timetable.proposal;

import io.linkcov.timetable.schedule.Allowances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Cuts the day into time bands. Dynamic programming over the half hours finds the cuts that are
 * worth most, where each band costs something and a half hour that is left as it is earns
 * something.
 */
final class TimeBands {
  /** A further band must put this share of the day's buses more on time. */
  private static final double BAND_COST = 0.003;

  private final List<List<Candidate>> slots;
  private final int[] points;

  /**
   * Entry (point, slot, minute) sums the worth of that time over the earlier slots, holds aside.
   */
  private final double[][][] worthBefore;

  private final double[] keptBefore;
  private final double bandCost;

  /**
   * Takes trips with the same first stop, by their starts, and the gain for each visit that a
   * change must bring.
   */
  TimeBands(List<Candidate> trips, TimeWorth worth, double leastGain) {
    slots =
        List.copyOf(
            trips.stream()
                .collect(
                    Collectors.groupingBy(
                        one -> one.trip().leaves() / 60 / Allowances.MINUTES,
                        TreeMap::new,
                        Collectors.toList()))
                .values());
    points =
        trips.stream()
            .flatMapToInt(one -> Arrays.stream(one.points()))
            .distinct()
            .sorted()
            .toArray();
    worthBefore =
        Arrays.stream(points)
            .mapToObj(point -> worthBefore(point, worth))
            .toArray(double[][][]::new);
    keptBefore = new double[slots.size() + 1];
    for (int slot = 0; slot < slots.size(); slot++) {
      keptBefore[slot + 1] =
          keptBefore[slot]
              + slots.get(slot).stream()
                  .mapToDouble(one -> one.currentWorth(worth) + leastGain * visits(List.of(one)))
                  .sum();
    }
    bandCost = BAND_COST * visits(trips);
  }

  static double visits(List<Candidate> trips) {
    return trips.stream().mapToDouble(one -> one.weight() * one.points().length).sum();
  }

  private double[][] worthBefore(int point, TimeWorth worth) {
    List<TimeWorth.Tally> tallies = new ArrayList<>();
    for (List<Candidate> slot : slots) {
      TimeWorth.Tally tally = worth.new Tally();
      slot.stream()
          .filter(one -> Arrays.binarySearch(one.points(), point) >= 0)
          .forEach(one -> one.new Drive().addTo(tally, point));
      tallies.add(tally);
    }
    // Each slot's best time lies between those of the quickest and the slowest.
    IntSummaryStatistics best =
        tallies.stream()
            .filter(tally -> !tally.isEmpty())
            .mapToInt(tally -> tally.best(0) / 60)
            .summaryStatistics();
    double[][] before = new double[slots.size() + 1][best.getMax() - best.getMin() + 1];
    for (int slot = 0; slot < slots.size(); slot++) {
      for (int minute = 0; minute < before[0].length; minute++) {
        before[slot + 1][minute] =
            before[slot][minute] + tallies.get(slot).worth(60 * (best.getMin() + minute));
      }
    }
    return before;
  }

  /** The trips of each band that is to get new times. */
  List<List<Candidate>> changed() {
    double[] most = new double[slots.size() + 1];
    int[] bandFrom = new int[slots.size() + 1];
    for (int to = 1; to <= slots.size(); to++) {
      most[to] = most[to - 1] + keptBefore[to] - keptBefore[to - 1];
      bandFrom[to] = -1;
      for (int from = 0; from < to; from++) {
        double worth = most[from] + bandWorth(from, to) - bandCost;
        if (worth > most[to]) {
          most[to] = worth;
          bandFrom[to] = from;
        }
      }
    }
    List<List<Candidate>> bands = new ArrayList<>();
    for (int to = slots.size(); to > 0; to = bandFrom[to] < 0 ? to - 1 : bandFrom[to]) {
      if (bandFrom[to] >= 0) {
        bands.add(0, slots.subList(bandFrom[to], to).stream().flatMap(List::stream).toList());
      }
    }
    return bands;
  }

  private double bandWorth(int from, int to) {
    double total = 0;
    for (double[][] before : worthBefore) {
      double best = Double.NEGATIVE_INFINITY;
      for (int minute = 0; minute < before[0].length; minute++) {
        best = Math.max(best, before[to][minute] - before[from][minute]);
      }
      total += best;
    }
    return total;
  }
}
