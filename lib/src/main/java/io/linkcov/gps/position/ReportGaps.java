package io.linkcov.gps.position;

import java.time.Duration;

/**
 * How far apart two positions may be to give a time to the stop between them. It goes by their gap
 * alone. To go by how near one of them is to the stop would favour links of certain times.
 */
public final class ReportGaps {
  /** One lost position is no silence, and two are. */
  private static final double USUAL_GAPS = 2.5;

  /** A gap up to this many seconds pins a time down well enough, however dense the others are. */
  static final double ALWAYS_ALLOWED = 65;

  private ReportGaps() {}

  /** In seconds, for a drive whose positions are usually so many seconds apart. */
  public static double limit(double usualGap, Duration longest) {
    return Math.min(longest.toMillis() / 1000.0, Math.max(ALWAYS_ALLOWED, USUAL_GAPS * usualGap));
  }
}
