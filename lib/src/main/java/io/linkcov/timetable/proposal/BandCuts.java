package io.linkcov.timetable.proposal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a day's trips into time bands, and gives each its whole time, by dynamic programming. It
 * makes Σ (a trip's ideal time − its band's)² least, where each band costs as much as a trip's time
 * varies anyway. A band is never much quicker than its trips need, so the bands beside a peak rise
 * to meet it.
 */
final class BandCuts {
  /**
   * Trips that start within so many seconds of each other are held to {@code max-jump}. Between
   * others, a greater jump costs as much as one trip that is off by {@code max-jump}.
   */
  private static final int NEIGHBOURS = 1800;

  /** Whole times are tried at least this many seconds apart. */
  private static final int FINEST = 30;

  /**
   * One trip.
   *
   * @param least the seconds under which no bus could keep its times
   * @param opens whether a band may start with it
   * @param counts whether its time counts. That of a depot run or a short turn mostly does not
   */
  record Need(int start, double ideal, int least, boolean opens, boolean counts) {}

  /** The trips from one place up to another, and their whole time. */
  record Cut(int from, int to, int seconds) {}

  /** The best way to end a band with one time before some trip. */
  private record Best(double cost, int from, int before) {}

  private BandCuts() {}

  /** Takes the trips by their starts, and the variance of a trip's time. */
  static List<Cut> of(List<Need> trips, double variance, SchedulingRules rules, int step) {
    int grid = step * Math.max(1, FINEST / step);
    int lowest = (int) (trips.stream().mapToDouble(Need::ideal).min().orElseThrow() / grid);
    int values =
        2 + (int) (trips.stream().mapToDouble(Need::ideal).max().orElseThrow() / grid) - lowest;
    int count = trips.size();
    @Nullable Best[][] best = new Best[count + 1][values];
    for (int from = 0; from < count; from++) {
      if (from > 0 && !trips.get(from).opens) {
        continue;
      }
      Best[] entries = entries(trips, from, best[from], rules.maxJump(), grid);
      SummaryStatistics ideals = new SummaryStatistics();
      int least = 0;
      for (int to = from + 1; to <= count; to++) {
        Need last = trips.get(to - 1);
        if (last.counts) {
          ideals.addValue(last.ideal);
          least = Math.max(least, last.least);
        }
        boolean longEnough =
            ideals.getN() > 1
                && trips.get(Math.min(to, count - 1)).start - trips.get(from).start
                    >= rules.minBand();
        for (int value = 0; (longEnough || to - from == count) && value < values; value++) {
          double over = grid * (lowest + value) - ideals.getMean();
          double cost =
              entries[value].cost
                  + variance
                  + ideals.getSecondMoment()
                  + ideals.getN() * over * over;
          Best known = best[to][value];
          if (over > -grid
              && (grid * (lowest + value) >= least || value == values - 1)
              && cost < (known == null ? Double.MAX_VALUE : known.cost)) {
            best[to][value] = new Best(cost, from, entries[value].before);
          }
        }
      }
    }
    List<Cut> cuts = new ArrayList<>();
    int cheapest =
        IntStream.range(0, values)
            .boxed()
            .min(Comparator.comparingDouble(value -> cost(best[count][value])))
            .orElseThrow();
    for (int to = count, value = cheapest; to > 0; ) {
      Best band = Objects.requireNonNull(best[to][value]);
      cuts.add(0, new Cut(band.from, to, grid * (lowest + value)));
      to = band.from;
      value = band.before;
    }
    return cuts;
  }

  /** For each time of a band that starts with a trip, the best band that may come before it. */
  private static Best[] entries(
      List<Need> trips, int from, @Nullable Best[] ending, int maxJump, int grid) {
    int lastCounted =
        IntStream.range(0, from).filter(trip -> trips.get(trip).counts).max().orElse(0);
    int gap = trips.get(from).start - trips.get(lastCounted).start;
    Best[] entries = new Best[ending.length];
    Arrays.fill(entries, new Best(from == 0 ? 0 : Double.POSITIVE_INFINITY, from, 0));
    for (int value = 0; from > 0 && value < ending.length; value++) {
      // With a greater fall, a trip would overtake the one before it.
      for (int before = 0; before < ending.length && grid * (before - value) <= gap; before++) {
        double jump = grid * Math.abs(value - before);
        double cost =
            cost(ending[before])
                + (jump <= maxJump
                    ? 0
                    : gap <= NEIGHBOURS ? Double.POSITIVE_INFINITY : Math.pow(maxJump, 2));
        entries[value] = cost < entries[value].cost ? new Best(cost, from, before) : entries[value];
      }
    }
    return entries;
  }

  private static double cost(@Nullable Best band) {
    return band == null ? Double.POSITIVE_INFINITY : band.cost;
  }
}
