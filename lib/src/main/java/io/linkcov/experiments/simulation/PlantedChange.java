package io.linkcov.experiments.simulation;

import java.io.Serializable;
import java.time.LocalDate;

/**
 * A change to one street of a simulated city, such as a bus lane.
 *
 * @param firstStop the id of the stop where it starts
 * @param factor on the time of each of its links
 */
public record PlantedChange(long firstStop, long lastStop, LocalDate from, double factor)
    implements Serializable {
  public static final PlantedChange NONE = new PlantedChange(0, 0, LocalDate.MAX, 1);

  /** That of the link which starts at a stop. */
  double factorAt(String stopId, LocalDate date) {
    return !date.isBefore(from)
            && Long.parseLong(stopId) >= firstStop
            && Long.parseLong(stopId) < lastStop
        ? factor
        : 1;
  }
}
