package io.linkcov.visit;

import java.io.Serializable;

/**
 * When the timetable has a bus at a stop, in seconds on the local clock since some midnight.
 *
 * @param marked whether the stop is said to be a timing point
 */
public record Planned(int arrival, int departure, boolean marked) implements Serializable {
  public static final int NO_TIME = -1;
  public static final Planned NONE = new Planned(NO_TIME, NO_TIME, false);

  /** Where only one of the two times is given, it stands for both. */
  public static Planned of(int arrival, int departure, boolean marked) {
    return arrival == NO_TIME && departure == NO_TIME
        ? NONE
        : new Planned(
            arrival == NO_TIME ? departure : arrival,
            departure == NO_TIME ? arrival : departure,
            marked);
  }

  public boolean timed() {
    return arrival != NO_TIME;
  }

  public Planned later(int seconds) {
    return timed() ? new Planned(arrival + seconds, departure + seconds, marked) : this;
  }
}
