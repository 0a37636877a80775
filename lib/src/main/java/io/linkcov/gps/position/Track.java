package io.linkcov.gps.position;

import io.linkcov.gps.way.StopOffsets;
import io.linkcov.records.notice.Origin;
import io.linkcov.records.visit.RouteDirection;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * One trip's progress along its way, in flat arrays, since a city has millions of positions.
 *
 * @param millis the times of its positions, rising
 * @param alongs their metres along the way
 * @param stretches for each position, how many detours past a stop came before it
 * @param longestGap in seconds. Positions that are further apart give no stop a time
 * @param rows how many rows it stands for
 */
public record Track(
    RouteDirection route,
    String id,
    String vehicleId,
    LocalDate serviceDate,
    int offset,
    Origin origin,
    StopOffsets marks,
    long[] millis,
    float[] alongs,
    short[] stretches,
    double usualGap,
    double longestGap,
    int rows)
    implements Serializable {
  private static final double GAP_JITTER = 0.2;

  /** The seconds from the position before to this one. */
  public double gapBefore(int position) {
    return (millis[position] - millis[position - 1]) / 1000.0;
  }

  /** Whether the bus can be followed from the position before to this one. */
  public boolean followedTo(int position) {
    return stretches[position] == stretches[position - 1] && gapBefore(position) <= longestGap;
  }

  /** Whether a position came about the usual gap after the one before, and so by the clock. */
  public boolean regularTo(int position) {
    return Math.abs(gapBefore(position) / usualGap - 1) < GAP_JITTER;
  }
}
