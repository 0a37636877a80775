package io.linkcov.timetable.trial;

import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.trips.pattern.StopOrder;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * A scheduled trip on one type of day.
 *
 * @param days the days of the week on which it runs as that type
 * @param followed the last stop before it goes where the run has seen no bus
 * @param calls for a feed's trip, the place in the pattern of each of its stops there, or none
 * @param beyond the seconds that it goes on after its last time on the pattern
 */
public record ServiceTrip(
    String dayType,
    TimetabledTrip trip,
    Set<DayOfWeek> days,
    int followed,
    List<Integer> calls,
    int beyond)
    implements Serializable {
  public static final Comparator<ServiceTrip> ORDER =
      Comparator.comparing(ServiceTrip::dayType)
          .thenComparing(ServiceTrip::trip, TimetabledTrip.BY_START);

  /** One that a log gave, which tells no days of the week apart within a type. */
  public static ServiceTrip of(String dayType, TimetabledTrip trip) {
    return new ServiceTrip(
        dayType, trip, Set.of(DayOfWeek.MONDAY), trip.extent().to(), List.of(), 0);
  }

  public boolean inFeed() {
    return !calls.isEmpty();
  }

  /** Whether it starts or ends at a stop that the run has not seen. */
  public boolean leavesPattern() {
    return inFeed()
        && (calls.get(0) == StopOrder.OFF || calls.get(calls.size() - 1) == StopOrder.OFF);
  }

  public ServiceTrip with(TimetabledTrip other) {
    return new ServiceTrip(dayType, other, days, followed, calls, beyond);
  }

  ServiceTrip on(Set<DayOfWeek> others) {
    return new ServiceTrip(dayType, trip, others, followed, calls, beyond);
  }
}
