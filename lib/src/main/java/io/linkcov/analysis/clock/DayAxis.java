package io.linkcov.analysis.clock;

import java.util.Arrays;

/**
 * The day as a line of five-minute steps. It is cut where the service pauses longest, so a night's
 * buses run on past midnight without a seam.
 *
 * @param first the step of the day at which the line begins
 */
public record DayAxis(int first) {
  /** No longer than most headways, so that a peak's edge falls between two buses. */
  public static final int STEP_SECONDS = 300;

  public static final int STEPS = 86_400 / STEP_SECONDS;

  /** Takes the starts of some trips, in seconds since any midnight. */
  static DayAxis of(double[] starts) {
    int[] used = Arrays.stream(starts).mapToInt(new DayAxis(0)::step).sorted().distinct().toArray();
    int longest = 0;
    int first = 0;
    for (int i = 0; i < used.length; i++) {
      int gap = (i + 1 < used.length ? used[i + 1] : used[0] + STEPS) - used[i];
      if (gap > longest) {
        longest = gap;
        first = (used[i] + (gap + 1) / 2) % STEPS;
      }
    }
    return new DayAxis(first);
  }

  public int step(double second) {
    return Math.floorMod((int) Math.floor(second / STEP_SECONDS) - first, STEPS);
  }
}
