package io.linkcov.gps.timing;

import io.linkcov.gps.way.StopOffsets;
import io.linkcov.numeric.RobustSpread;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;

/**
 * Where on each street link buses usually spend their time: at the stop, in the queue at a signal,
 * or on the move. Between two positions a bus is taken to go through that time evenly, and not
 * through the metres.
 *
 * @param seconds the mean time in each of a link's cells, as {@link StopOffsets} numbers them
 * @param cityPace on any other street, in seconds a metre
 */
public record PaceProfiles(Map<StreetLink, double[]> seconds, double cityPace, EndReports ends)
    implements Serializable {

  /** Of a city bus between stops, in seconds a metre: 26 km/h. */
  static final double USUAL_PACE = 0.14;

  /** A bus covers the last metres to a stop no slower, even after a queue. */
  private static final double SLOWEST_APPROACH = 0.25;

  /** At a stop and within its reach. */
  static final double USUAL_STOP_SECONDS = 18;

  /**
   * The usual seconds from leaving a way's first stop to the start of each cell, and to the end.
   */
  double[] clock(StopOffsets marks) {
    double[] clock = new double[marks.links() * StopOffsets.CELLS + 1];
    for (int link = 0, at = 0; link < marks.links(); link++) {
      double[] cells = seconds.get(StreetLink.of(marks, link));
      for (int cell = 0; cell < StopOffsets.CELLS; cell++, at++) {
        double usual =
            cell == StopOffsets.STREET_CELLS
                ? USUAL_STOP_SECONDS
                : cityPace * marks.streetMetres(link) / StopOffsets.STREET_CELLS;
        clock[at + 1] = clock[at] + (cells != null ? cells[cell] : usual);
      }
    }
    return clock;
  }

  /**
   * The seconds between a stop and its edge, at the pace just outside it, unless a queue slows
   * that.
   */
  static double edgeSeconds(int stop, StopOffsets marks, double[] clock) {
    int link = Math.max(0, stop - 1);
    double[] cells = new double[StopOffsets.STREET_CELLS];
    Arrays.setAll(
        cells, i -> clock[link * StopOffsets.CELLS + i + 1] - clock[link * StopOffsets.CELLS + i]);
    double cell = Math.min(RobustSpread.median(cells), cells[stop == 0 ? 0 : cells.length - 1]);
    return StopOffsets.REACH
        * Math.min(SLOWEST_APPROACH, cell * cells.length / marks.streetMetres(link));
  }
}
