package io.linkcov.timetable.punctuality;

import java.io.Serializable;

/**
 * When a bus counts as on time: from so many seconds before its time to so many after, both
 * included.
 */
public record OnTime(double early, double late) implements Serializable {

  public boolean holds(double delay) {
    return -early <= delay && delay <= late;
  }

  /** Takes at least one delay. */
  public PunctualVisits shares(double[] delays) {
    PunctualVisits visits = count(delays);
    return new PunctualVisits(
        visits.early() / delays.length,
        visits.onTime() / delays.length,
        visits.late() / delays.length);
  }

  public PunctualVisits count(double[] delays) {
    int before = 0;
    int after = 0;
    for (double delay : delays) {
      before += delay < -early ? 1 : 0;
      after += delay > late ? 1 : 0;
    }
    return new PunctualVisits(before, delays.length - before - after, after);
  }
}
