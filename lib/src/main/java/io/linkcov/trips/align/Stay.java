package io.linkcov.trips.align;

import java.io.Serializable;

/**
 * How long a bus stood at a span's first stop, in seconds.
 *
 * @param dwell for its passengers, or NaN where the log has one time a stop
 * @param hold for its timetable, or NaN where it has none
 */
public record Stay(double dwell, double hold) implements Serializable {}
