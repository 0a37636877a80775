package io.linkcov.gps.traversal;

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
 * @param appears whether the bus was silent before its first position
 * @param vanishes whether it was silent after its last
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
    boolean appears,
    boolean vanishes,
    int rows)
    implements Serializable {
  private static final double GAP_JITTER = 0.2;

  /** Between stops a bus is up to this many times as fast as on its whole trip. */
  private static final double FASTEST_GAP = 3;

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

  /** Whether the bus reports only on its trip, and its first report came just after it had left. */
  public boolean missesDeparture() {
    return appears && !marks.atStart(alongs[0]) && withinAGap(alongs[0] - marks.alongs()[0]);
  }

  /** Whether its reports ended with the trip, and the last came just before it arrived. */
  public boolean missesArrival() {
    float last = alongs[alongs.length - 1];
    return vanishes && !marks.atEnd(last) && withinAGap(marks.alongs()[marks.links()] - last);
  }

  private boolean withinAGap(double metres) {
    int last = alongs.length - 1;
    double speed = 1000 * (alongs[last] - alongs[0]) / (millis[last] - millis[0]);
    return metres - StopOffsets.REACH <= FASTEST_GAP * speed * usualGap;
  }
}
