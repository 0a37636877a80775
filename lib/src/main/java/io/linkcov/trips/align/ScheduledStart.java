package io.linkcov.trips.align;

import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.Trip;
import java.io.Serializable;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * Names a trip's scheduled trip.
 *
 * @param tripId empty where it has none
 * @param start the scheduled departure on the local clock. A trip by headway has none.
 */
public record ScheduledStart(String tripId, @Nullable LocalDateTime start) implements Serializable {
  public static final ScheduledStart NONE = new ScheduledStart("", null);

  public static ScheduledStart of(Trip trip) {
    Schedule schedule = trip.schedule();
    return !schedule.known()
        ? NONE
        : new ScheduledStart(
            schedule.tripId(),
            schedule.byHeadway()
                ? null
                : trip.serviceDate().atStartOfDay().plusSeconds(schedule.start()));
  }
}
