package io.linkcov.timetable.proposal;

import java.io.Serializable;
import java.util.Set;

/**
 * The settings under {@code timetable}. Percentiles are in percent, and times in seconds.
 *
 * @param step what times are rounded to, or 0 for the current timetable's own
 * @param timingPoints stop ids to use in place of the timetable's own
 */
public record SchedulingRules(
    double passingPercentile,
    double endPercentile,
    double layoverPercentile,
    int step,
    int minBand,
    int maxJump,
    int minDates,
    Set<String> timingPoints)
    implements Serializable {}
