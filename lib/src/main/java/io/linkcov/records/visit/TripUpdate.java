package io.linkcov.records.visit;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a row of GTFS-Realtime's trip updates says beside its times.
 *
 * @param heard when the feed last heard of the bus, or {@link Times#NONE}
 * @param arrivalDelay in seconds, and like {@code departureDelay} given only where the row has no
 *     time. Until a timetable gives it one, it has its snapshot's
 */
public record TripUpdate(
    long heard, @Nullable Integer arrivalDelay, @Nullable Integer departureDelay)
    implements Serializable {
  public static final TripUpdate NONE = new TripUpdate(Times.NONE, null, null);

  public boolean onlyDelays() {
    return arrivalDelay != null || departureDelay != null;
  }

  /** What stands for the id of a stop that a row names only by its stop_sequence. */
  public static String unnamedStop(int sequence) {
    return "stop_sequence " + sequence;
  }
}
