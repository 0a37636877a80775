package io.linkcov.service;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The headways h at one stop in one period, in seconds. What cannot be told is NaN.
 *
 * @param scheduled the timetable's mean headway
 * @param cv the standard deviation of h over its mean
 * @param riderWait Σh² / 2Σh, the mean wait of a rider who comes at random (Welding 1957)
 * @param excessWait that less the timetable's own
 * @param coverage the share of the scheduled trips that the log has
 */
public record HeadwaySummary(
    int count,
    double mean,
    double scheduled,
    double cv,
    double bunched,
    double riderWait,
    double excessWait,
    double coverage) {
  /**
   * Where every fifth bus goes unlogged, a regular service seems to make riders wait half as long
   * again.
   */
  public static final double LEAST_COVERAGE = 0.8;

  /** Takes the share of the scheduled headway under which one is bunched. */
  static HeadwaySummary of(
      double[] headways, double[] planned, double coverage, double bunchedShare) {
    double mean = StatUtils.mean(headways);
    double scheduled = StatUtils.mean(planned);
    double limit = bunchedShare * (planned.length > 0 ? scheduled : mean);
    double wait = coverage < LEAST_COVERAGE ? Double.NaN : riderWait(headways);
    return new HeadwaySummary(
        headways.length,
        mean,
        scheduled,
        headways.length > 1 ? Math.sqrt(StatUtils.variance(headways)) / mean : Double.NaN,
        Arrays.stream(headways).filter(headway -> headway < limit).count()
            / (double) headways.length,
        wait,
        wait - riderWait(planned),
        coverage);
  }

  private static double riderWait(double[] headways) {
    return StatUtils.sumSq(headways) / (2 * StatUtils.sum(headways));
  }
}
