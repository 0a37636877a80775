package io.linkcov.gps.way;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The stops along a way, and the cells that they cut it into. Stops and links count from 0.
 *
 * <p>A bus within {@link #REACH} of a stop is at the stop. Each link has {@link #STREET_CELLS}
 * equal cells from the edge of one stop to the edge of the next, and then one cell for that next
 * stop.
 *
 * @param stops as patterns call them: a bay has its station's id
 * @param alongs in metres from the way's start
 */
public record StopOffsets(String[] stops, double[] alongs) implements Serializable {
  /**
   * In metres. Real buses stand up to about this far before or after a stop's place in the feed.
   */
  public static final double REACH = 30;

  /** On a link of 400 m, a cell is about as long as the queue at a signal. */
  public static final int STREET_CELLS = 10;

  public static final int CELLS = STREET_CELLS + 1;

  /** How far through its cell a bus at a stop is taken to be. */
  public static final double HALF_STAY = 0.5;

  public int links() {
    return stops.length - 1;
  }

  /** The length of a link between the edges of its stops. */
  public double streetMetres(int link) {
    return alongs[link + 1] - alongs[link] - 2 * REACH;
  }

  /** With one stop somewhere else. */
  public StopOffsets moving(int stop, double along) {
    double[] moved = alongs.clone();
    moved[stop] = along;
    return new StopOffsets(stops, moved);
  }

  public boolean atStart(double along) {
    return along <= alongs[0] + REACH;
  }

  public boolean atEnd(double along) {
    return along >= alongs[links()] - REACH;
  }

  /** How many stops a bus has reached by there. */
  public int reached(double along) {
    int found = Arrays.binarySearch(alongs, along + REACH);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /**
   * The number of the cell that a point lies in, and as the fraction how far through it. A bus at a
   * stop is taken to be half way through its stay, wherever it stands. The first stop is -0.5.
   */
  public double cell(double along) {
    int stop = Math.max(0, reached(along) - 1);
    double past = along - alongs[stop] - REACH;
    return stop * CELLS
        + (past <= 0 || stop == links() ? HALF_STAY - 1 : STREET_CELLS * past / streetMetres(stop));
  }
}
