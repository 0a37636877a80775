package io.linkcov.records.visit;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a row of GTFS-Realtime's trip updates says beside its times.
 *
 * @param heard when the feed last heard of the bus, or {@link Times#NONE}
 * @param arrivalDelay in seconds, and like {@code departureDelay} given only where the row has no
 *     time. Until a timetable gives it one, it has its snapshot's
 * @param arrivalUncertainty in seconds, and like {@code departureUncertainty} 0 where the feed
 *     gives none
 * @param added whether its trip runs beside the timetable, which TIDES can say too
 */
public record TripUpdate(
    long heard,
    @Nullable Integer arrivalDelay,
    @Nullable Integer departureDelay,
    int arrivalUncertainty,
    int departureUncertainty,
    boolean added)
    implements Serializable {
  public static final TripUpdate NONE = new TripUpdate(Times.NONE, null, null);

  /** What starts the id of a stop that a row names only by its stop_sequence. */
  public static final String UNNAMED = "stop_sequence ";

  public TripUpdate(long heard, @Nullable Integer arrivalDelay, @Nullable Integer departureDelay) {
    this(heard, arrivalDelay, departureDelay, 0, 0, false);
  }

  public TripUpdate ofAddedTrip() {
    return new TripUpdate(
        heard, arrivalDelay, departureDelay, arrivalUncertainty, departureUncertainty, true);
  }

  public boolean onlyDelays() {
    return arrivalDelay != null || departureDelay != null;
  }

  public static String unnamedStop(int sequence) {
    return UNNAMED + sequence;
  }

  /** What stands for the id of a trip that a row names only by its route, direction and start. */
  public static String namedByStart(String route, String start) {
    return route + " at " + start;
  }
}
