package io.linkcov.timetable.trial;

import io.linkcov.timetable.punctuality.OnTime;
import io.linkcov.timetable.punctuality.PunctualVisits;
import io.linkcov.timetable.schedule.TimetabledTrip;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a scheduled trip would bring.
 *
 * @param shares by the timing point's place in the pattern. None for a trip by headway, or beyond
 *     what is known.
 * @param layover the seconds after its scheduled end by which nearly all of its runs are in, or NaN
 */
public record Prediction(ServiceTrip service, Map<Integer, PunctualVisits> shares, double layover)
    implements Serializable {
  /** Takes the delays of each replay, by stop. */
  public static Prediction of(
      ServiceTrip service,
      List<SortedMap<Integer, double[]>> replays,
      double layover,
      OnTime onTime) {
    Map<Integer, PunctualVisits> shares = new TreeMap<>();
    for (int stop : service.trip().timingPoints()) {
      double[] delays =
          replays.stream()
              .flatMapToDouble(replay -> Arrays.stream(replay.getOrDefault(stop, new double[0])))
              .toArray();
      if (delays.length > 0 && !service.trip().byHeadway()) {
        shares.put(stop, onTime.shares(delays));
      }
    }
    return new Prediction(service, shares, layover);
  }

  public TimetabledTrip trip() {
    return service.trip();
  }

  /** Whether the run knows its hour and all of its way. */
  public boolean whole() {
    return !Double.isNaN(layover) && !service.leavesPattern();
  }
}
