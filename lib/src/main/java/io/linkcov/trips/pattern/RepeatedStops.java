package io.linkcov.trips.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rule that an order has a stop twice only if the trips that pass there mostly serve it twice.
 * A second bus under the same id, or a row with a wrong time, repeats a stop on a few trips only.
 */
final class RepeatedStops {
  private RepeatedStops() {}

  /**
   * The positions to drop: runs of stops that most trips serve elsewhere in the order, between
   * stops that far more trips serve. A spur has a stop of its own beside the repeated one, and so
   * stays.
   *
   * @param served how many trips serve each position
   */
  static BitSet in(List<String> stops, long[] served) {
    Map<String, Long> most = new HashMap<>();
    for (int i = 0; i < served.length; i++) {
      most.merge(stops.get(i), served[i], Math::max);
    }
    BitSet echoes = new BitSet();
    int last = served.length - 1;
    // Many logs miss the stop that closes a loop.
    int ends = stops.get(0).equals(stops.get(last)) ? 1 : 0;
    for (int i = ends; i <= last - ends; i++) {
      echoes.set(i, 2 * served[i] < most.getOrDefault(stops.get(i), 0L));
    }
    int from = echoes.nextSetBit(0);
    while (from >= 0) {
      int to = echoes.nextClearBit(from);
      long inside = Arrays.stream(served, from, to).max().orElse(0);
      if ((from > 0 && served[from - 1] <= 2 * inside)
          || (to <= last && served[to] <= 2 * inside)) {
        echoes.clear(from, to);
      }
      from = echoes.nextSetBit(to);
    }
    return echoes;
  }
}
