package io.linkcov.model;

/** Orders draws by a radix sort: ranking is most of the diagnostics' work, and the JDK has none. */
final class Ranks {
  private Ranks() {}

  /** The positions of the values, from the smallest value to the largest. */
  static int[] order(float[] values) {
    int count = values.length;
    long[] items = new long[count];
    int[] starts = new int[4 * 256];
    for (int i = 0; i < count; i++) {
      int bits = Float.floatToRawIntBits(values[i]);
      // Flipped like this, floats sort as unsigned integers do.
      int key = bits ^ ((bits >> 31) | Integer.MIN_VALUE);
      items[i] = ((long) key << 32) | i;
      for (int digit = 0; digit < 4; digit++) {
        starts[256 * digit + ((key >>> (8 * digit)) & 255)]++;
      }
    }
    long[] spare = new long[count];
    for (int digit = 0; digit < 4; digit++) {
      int base = 256 * digit;
      int next = 0;
      for (int bucket = base; bucket < base + 256; bucket++) {
        int size = starts[bucket];
        starts[bucket] = next;
        next += size;
      }
      int shift = 32 + 8 * digit;
      for (long item : items) {
        spare[starts[base + ((int) (item >>> shift) & 255)]++] = item;
      }
      long[] sorted = spare;
      spare = items;
      items = sorted;
    }
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      order[i] = (int) items[i];
    }
    return order;
  }
}
