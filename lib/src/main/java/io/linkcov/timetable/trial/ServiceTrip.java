package io.linkcov.timetable.trial;

import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.util.List;

/**
 * A scheduled trip on one type of day.
 *
 * @param days on how many days of a week it runs as that type
 * @param followed the last stop before it goes where the run has seen no bus
 * @param calls for a feed's trip, the place in the pattern of each of its stops there, or none
 */
public record ServiceTrip(
    String dayType, TimetabledTrip trip, int days, int followed, List<Integer> calls)
    implements Serializable {
  /** Whether it starts or ends at a stop that the run has not seen. */
  public boolean leavesPattern() {
    return !calls.isEmpty()
        && (calls.get(0) == StopOrder.OFF || calls.get(calls.size() - 1) == StopOrder.OFF);
  }

  /** One that a log gave. */
  public static ServiceTrip of(String dayType, TimetabledTrip trip, int days) {
    return new ServiceTrip(dayType, trip, days, trip.extent().to(), List.of());
  }
}
