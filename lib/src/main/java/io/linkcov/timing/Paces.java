package io.linkcov.timing;

import io.linkcov.way.Marks;
import java.io.Serializable;
import java.util.Map;

/**
 * Where on each street link buses usually spend their time: at the stop, in the queue at a signal,
 * or on the move. Between two positions a bus is taken to go through that time evenly, and not
 * through the metres.
 *
 * @param seconds the mean time in each of a link's cells, as {@link Marks} numbers them
 */
public record Paces(Map<StreetLink, double[]> seconds) implements Serializable {
  public static final Paces NONE = new Paces(Map.of());

  /** Of a city bus between stops, in seconds a metre: 26 km/h. */
  static final double USUAL_PACE = 0.14;

  /** At a stop and within its reach. */
  static final double USUAL_STOP_SECONDS = 18;

  /**
   * The usual seconds from leaving a way's first stop to the start of each cell, and to the end.
   */
  double[] clock(Marks marks) {
    double[] clock = new double[marks.links() * Marks.CELLS + 1];
    for (int link = 0, at = 0; link < marks.links(); link++) {
      double[] cells = seconds.get(StreetLink.of(marks, link));
      for (int cell = 0; cell < Marks.CELLS; cell++, at++) {
        double usual =
            cell == Marks.STREET_CELLS
                ? USUAL_STOP_SECONDS
                : USUAL_PACE * marks.streetMetres(link) / Marks.STREET_CELLS;
        clock[at + 1] = clock[at] + (cells != null ? cells[cell] : usual);
      }
    }
    return clock;
  }
}
