package io.linkcov.model.diagnostics;

import java.util.Arrays;

/** Orders draws by a radix sort: ranking is most of the diagnostics' work, and the JDK has none. */
final class Ranks {
  /** Three digits of this many bits hold a float. */
  private static final int BITS = 11;

  private static final int MASK = (1 << BITS) - 1;

  private final int[] keys;
  private final int[] order;
  private final int[] spare;
  private final int[][] starts = new int[3][MASK + 1];

  Ranks(int count) {
    keys = new int[count];
    order = new int[count];
    spare = new int[count];
  }

  /**
   * The positions of the values, from the smallest value to the largest. It holds until the next
   * call.
   */
  int[] order(float[] values) {
    for (int[] digit : starts) {
      Arrays.fill(digit, 0);
    }
    int[] low = starts[0];
    int[] middle = starts[1];
    int[] high = starts[2];
    for (int i = 0; i < keys.length; i++) {
      int bits = Float.floatToRawIntBits(values[i]);
      // Flipped like this, floats sort as unsigned integers do.
      int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      keys[i] = key;
      spare[i] = i;
      low[key & MASK]++;
      middle[(key >>> BITS) & MASK]++;
      high[key >>> (2 * BITS)]++;
    }
    sortByDigit(0, spare, order);
    sortByDigit(1, order, spare);
    sortByDigit(2, spare, order);
    return order;
  }

  private void sortByDigit(int digit, int[] from, int[] to) {
    int[] next = starts[digit];
    int start = 0;
    for (int bucket = 0; bucket < next.length; bucket++) {
      int size = next[bucket];
      next[bucket] = start;
      start += size;
    }
    int shift = BITS * digit;
    for (int position : from) {
      to[next[(keys[position] >>> shift) & MASK]++] = position;
    }
  }
}
