package io.linkcov.trips;

import io.linkcov.numeric.RobustSpread;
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
    trips.forEach(
        (jump, count) -> {
          if (count >= enoughTrips) {
            double direct = usualSeconds(jump, true, variants, matches);
            double serving = usualSeconds(jump, false, variants, matches);
            if (direct < QUICKER * serving && direct < serving - LEAST_SAVING_SECONDS) {
              shortcuts.add(jump);
            }
          }
        });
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

  /** The median over trips of their variant's mean time, or NaN without any. */
  private static double usualSeconds(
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
    double[] all = times.build().toArray();
    return all.length == 0 ? Double.NaN : RobustSpread.median(all);
  }
}
