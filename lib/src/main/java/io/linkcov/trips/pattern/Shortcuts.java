package io.linkcov.trips.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * Tells a shortcut from skipped stops. Many trips that leave out the same stops, and are far
 * quicker than those that serve them, take another street: their time is not the sum of those
 * links.
 */
final class Shortcuts {
  /** Passing stops without halting saves less than this. */
  private static final double QUICKER = 0.6;

  private static final double LEAST_SAVING_SECONDS = 60;

  /**
   * A log that often misses stops misses more of them on a quick trip. A shortcut is taken far more
   * often.
   */
  private static final double SYSTEMATIC = 3;

  private record Jump(int from, int to) {}

  private final Set<Jump> shortcuts = new HashSet<>();

  Shortcuts(StopOrder order, List<Variant> variants, double enoughTrips) {
    List<int[]> matches = variants.stream().map(variant -> order.match(variant.stops())).toList();
    Map<Jump, Long> trips = new HashMap<>();
    for (int i = 0; i < variants.size(); i++) {
      for (Jump jump : jumps(matches.get(i))) {
        trips.merge(jump, variants.get(i).trips(), Long::sum);
      }
    }
    double usualSkipping = usualSkipping(order, variants, matches);
    trips.forEach(
        (jump, count) -> {
          if (count >= enoughTrips) {
            double[] direct = seconds(jump, true, variants, matches);
            double[] serving = seconds(jump, false, variants, matches);
            if (serving.length > 0
                && direct.length > SYSTEMATIC * usualSkipping * (direct.length + serving.length)) {
              // The slower direct trips against the quicker others: the sets must stand apart.
              double slow = direct[3 * direct.length / 4];
              double quick = serving[serving.length / 4];
              if (slow < QUICKER * quick && slow < quick - LEAST_SAVING_SECONDS) {
                shortcuts.add(jump);
              }
            }
          }
        });
  }

  /** The share of passing trips that skip the route's median stop. */
  private static double usualSkipping(
      StopOrder order, List<Variant> variants, List<int[]> matches) {
    double[] skipped = new double[order.size()];
    double[] passing = new double[order.size()];
    for (int i = 0; i < variants.size(); i++) {
      double trips = (double) variants.get(i).trips();
      Arrays.stream(matches.get(i))
          .filter(stop -> stop != StopOrder.OFF)
          .forEach(stop -> passing[stop] += trips);
      for (Jump jump : jumps(matches.get(i))) {
        for (int stop = jump.from + 1; stop < jump.to; stop++) {
          skipped[stop] += trips;
          passing[stop] += trips;
        }
      }
    }
    Arrays.setAll(skipped, stop -> skipped[stop] / Math.max(1, passing[stop]));
    Arrays.sort(skipped);
    return skipped[(skipped.length - 1) / 2];
  }

  long takenBy(int[] match) {
    return jumps(match).stream().filter(shortcuts::contains).count();
  }

  private static List<Jump> jumps(int[] match) {
    List<Jump> jumps = new ArrayList<>();
    for (int i = 1; i < match.length; i++) {
      if (match[i - 1] != StopOrder.OFF && match[i] > match[i - 1] + 1) {
        jumps.add(new Jump(match[i - 1], match[i]));
      }
    }
    return jumps;
  }

  /** Each trip's time between two stops, as its variant's mean, in order. */
  private static double[] seconds(
      Jump jump, boolean direct, List<Variant> variants, List<int[]> matches) {
    DoubleStream.Builder times = DoubleStream.builder();
    for (int i = 0; i < variants.size(); i++) {
      List<Integer> match = Arrays.stream(matches.get(i)).boxed().toList();
      int from = match.indexOf(jump.from);
      int to = match.indexOf(jump.to);
      for (long trip = 0; trip < variants.get(i).trips(); trip++) {
        if (from >= 0 && to >= 0 && (to == from + 1) == direct) {
          times.add(variants.get(i).seconds(from, to));
        }
      }
    }
    return times.build().sorted().toArray();
  }
}
