package io.linkcov.timetable.comparison;

import io.linkcov.timetable.fleet.BlockTrip;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.trips.pattern.PatternId;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the timetables would bring on one pattern and type of day.
 *
 * @param measured the visits of the run's dates
 * @param seen the real trips, and {@code dates} their dates
 * @param changed the trips that the proposal gives other times
 * @param leftAlone why it gives none, if it does not
 */
public record DayOutcome(
    PatternId pattern,
    String dayType,
    PunctualVisits measured,
    int seen,
    int dates,
    int changed,
    @Nullable LeftAlone leftAlone,
    Map<Plan, Outlook> plans)
    implements Serializable {
  /** Why a day type keeps its times. */
  public enum LeftAlone {
    FEW_DATES("fewer dates than timetable.min-dates"),
    FEW_TRIPS("too few trips"),
    UNSEEN_HOURS("trips at hours when no bus was seen"),
    UNSEEN_STOPS("no times from where the trips start"),
    FITS("times that fit");

    public final String words;

    LeftAlone(String words) {
      this.words = words;
    }
  }

  /**
   * One timetable's part.
   *
   * @param visits those that it would have had on the run's dates
   * @param unknown the ids of its trips that go where, or run when, the run has seen no bus
   */
  public record Outlook(
      PunctualVisits visits, List<Band> bands, List<BlockTrip> work, List<String> unknown)
      implements Serializable {
    static final Outlook NONE = new Outlook(PunctualVisits.NONE, List.of(), List.of(), List.of());
  }

  public Outlook of(Plan plan) {
    return plans.getOrDefault(plan, Outlook.NONE);
  }
}
