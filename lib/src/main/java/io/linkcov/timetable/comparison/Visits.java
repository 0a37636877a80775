package io.linkcov.timetable.comparison;

import io.linkcov.timetable.punctuality.OnTime;
import java.io.Serializable;

/** Visits to timing points, or shares of them, that are early, on time and late. Sums merge. */
public record Visits(double early, double onTime, double late) implements Serializable {
  public static final Visits NONE = new Visits(0, 0, 0);

  static Visits of(OnTime.Shares shares, double count) {
    return new Visits(count * shares.early(), count * shares.onTime(), count * shares.late());
  }

  public Visits plus(Visits other) {
    return new Visits(early + other.early, onTime + other.onTime, late + other.late);
  }

  public double count() {
    return early + onTime + late;
  }
}
