package io.linkcov.records.visit;

import java.io.Serializable;

/**
 * When the timetable has a bus at a stop, in seconds on the local clock since some midnight.
 *
 * @param marked whether the stop is said to be a timing point
 */
public record ScheduledTime(int arrival, int departure, boolean marked) implements Serializable {
  public static final int NO_TIME = Integer.MIN_VALUE;
  public static final int DAY = 86_400;
  public static final ScheduledTime NONE = new ScheduledTime(NO_TIME, NO_TIME, false);

  /** Where only one of the two times is given, it stands for both. */
  public static ScheduledTime of(int arrival, int departure, boolean marked) {
    return arrival == NO_TIME && departure == NO_TIME
        ? NONE
        : new ScheduledTime(
            arrival == NO_TIME ? departure : arrival,
            departure == NO_TIME ? arrival : departure,
            marked);
  }

  public boolean timed() {
    return arrival != NO_TIME;
  }

  /** One stay, from this arrival to another row's departure from the same stop. */
  public ScheduledTime through(ScheduledTime next) {
    return !timed()
        ? next
        : !next.timed() ? this : new ScheduledTime(arrival, next.departure, marked || next.marked);
  }

  public ScheduledTime later(int seconds) {
    return timed() ? new ScheduledTime(arrival + seconds, departure + seconds, marked) : this;
  }
}
