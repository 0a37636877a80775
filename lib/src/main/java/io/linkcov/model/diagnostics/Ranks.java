package io.linkcov.model.diagnostics;

import java.util.Arrays;

/**
 * Sorts draws and tells where each came from, which is most of the diagnostics' work. A radix sort
 * orders them by their place on a fine grid over their range, and an insertion sort then orders the
 * few that share a place. Equal draws keep their order.
 */
final class Ranks {
  /** A digit of more bits would not count within the processor's first cache. */
  private static final int MOST_BITS = 11;

  /** One far draw crowds the others into few places. Past so many moves a draw, the JDK sorts. */
  private static final int MOST_MOVES = 8;

  /** The draws from the smallest to the largest. */
  final float[] sorted;

  /** The position that each of those had. */
  final int[] order;

  private final int bits;
  private final int[] places;
  private final int[] byLowDigit;
  private final int[] low;
  private final int[] high;

  Ranks(int count) {
    bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(count / 4 + 1));
    sorted = new float[count];
    order = new int[count];
    places = new int[count];
    byLowDigit = new int[count];
    low = new int[1 << bits];
    high = new int[1 << bits];
  }

  void sort(float[] values) {
    place(values);
    int mask = low.length - 1;
    for (int i = 0; i < places.length; i++) {
      byLowDigit[low[places[i] & mask]++] = i;
    }
    for (int position : byLowDigit) {
      order[high[places[position] >>> bits]++] = position;
    }
    if (!insert(values)) {
      sortByComparison(values);
    }
  }

  /** Finds each value's place on the grid, and where each digit's values start. */
  private void place(float[] values) {
    float least = values[0];
    float most = values[0];
    for (float value : values) {
      if (value < least) {
        least = value;
      } else if (value > most) {
        most = value;
      }
    }
    int last = (1 << (2 * bits)) - 1;
    int mask = low.length - 1;
    float scale = last / (most - least);
    Arrays.fill(low, 0);
    Arrays.fill(high, 0);
    for (int i = 0; i < places.length; i++) {
      int place = Math.min(last, (int) ((values[i] - least) * scale));
      places[i] = place;
      low[place & mask]++;
      high[place >>> bits]++;
    }
    for (int digit = 0, lows = 0, highs = 0; digit <= mask; digit++) {
      int ofLow = low[digit];
      int ofHigh = high[digit];
      low[digit] = lows;
      high[digit] = highs;
      lows += ofLow;
      highs += ofHigh;
    }
  }

  /** Returns false where it gave up. */
  private boolean insert(float[] values) {
    long moves = (long) MOST_MOVES * order.length;
    float largest = Float.NEGATIVE_INFINITY;
    for (int rank = 0; rank < order.length; rank++) {
      float value = values[order[rank]];
      if (value < largest) {
        moves -= sink(rank, value);
        if (moves < 0) {
          return false;
        }
      } else {
        sorted[rank] = value;
        largest = value;
      }
    }
    return true;
  }

  /** Returns how many it passed. */
  private int sink(int rank, float value) {
    int position = order[rank];
    int to = rank;
    for (; to > 0 && sorted[to - 1] > value; to--) {
      sorted[to] = sorted[to - 1];
      order[to] = order[to - 1];
    }
    sorted[to] = value;
    order[to] = position;
    return rank - to;
  }

  private void sortByComparison(float[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      int raw = Float.floatToRawIntBits(values[i]);
      // Flipped like this, floats sort as integers do.
      keys[i] = ((long) (raw ^ ((raw >> 31) >>> 1)) << Integer.SIZE) | i;
    }
    Arrays.sort(keys);
    for (int rank = 0; rank < keys.length; rank++) {
      order[rank] = (int) keys[rank];
      sorted[rank] = values[order[rank]];
    }
  }
}
