package io.linkcov.timetable.punctuality;

import java.io.Serializable;

/** Visits to timing points, or shares of them, that are early, on time and late. Sums merge. */
public record PunctualVisits(double early, double onTime, double late) implements Serializable {
  public static final PunctualVisits NONE = new PunctualVisits(0, 0, 0);

  public PunctualVisits times(double factor) {
    return new PunctualVisits(factor * early, factor * onTime, factor * late);
  }

  public PunctualVisits plus(PunctualVisits other) {
    return new PunctualVisits(early + other.early, onTime + other.onTime, late + other.late);
  }

  public double count() {
    return early + onTime + late;
  }
}
