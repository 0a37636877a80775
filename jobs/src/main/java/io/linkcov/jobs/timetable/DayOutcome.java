package io.linkcov.jobs.timetable;

import io.linkcov.timetable.proposal.Band;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What the timetables would bring on one pattern and type of day. It is small enough for the
 * driver.
 *
 * @param predicted the visits of a week
 * @param hours the scheduled hours of a week
 * @param measured the visits of the run's dates
 * @param seen the trips that the model rests on
 * @param unknown the trips that go where, or run when, the run has seen no bus
 */
public record DayOutcome(
    PatternId pattern,
    String dayType,
    Map<Plan, Visits> predicted,
    Map<Plan, Double> hours,
    Visits measured,
    int seen,
    int trips,
    int changed,
    Map<Plan, List<String>> unknown,
    List<Band> bands)
    implements Serializable {
  public Visits of(Plan plan) {
    return predicted.getOrDefault(plan, Visits.NONE);
  }
}
