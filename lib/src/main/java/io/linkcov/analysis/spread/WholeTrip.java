package io.linkcov.analysis.spread;

import java.time.LocalDate;

/**
 * One of a route's own trips that measured most of its links.
 *
 * @param step that of its start on the {@link DayAxis}
 * @param excess its whole time less the clock
 */
public record WholeTrip(LocalDate date, int step, double excess) {
  /** With less, too much of its whole time would be a guess. */
  public static final double LEAST_COVERED = 0.8;
}
