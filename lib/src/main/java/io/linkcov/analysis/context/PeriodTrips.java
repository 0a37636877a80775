package io.linkcov.analysis.context;

import io.linkcov.analysis.spread.WholeTrip;
import io.linkcov.analysis.street.StreetModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.FitKey;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One fit's trips, as they stand against the streets' rhythm.
 *
 * @param logged all of them, own and borrowed
 * @param levelled the same with the clock taken out
 * @param starts those of its own trips
 * @param wholeTrips the own ones that measured most of the route
 * @param sds the root of each link's mean variance at those starts
 */
record PeriodTrips(
    FitKey key,
    List<Observation> logged,
    List<Observation> levelled,
    List<LocalTime> starts,
    List<WholeTrip> wholeTrips,
    double[] sds) {

  /** Takes the fit's places in the pattern's lists of trips and observations. */
  static PeriodTrips of(
      FitKey key,
      List<Integer> places,
      List<AlignedTrip> trips,
      List<Observation> observations,
      StreetModel streets) {
    List<Observation> levelled = new ArrayList<>();
    List<LocalTime> starts = new ArrayList<>();
    List<WholeTrip> whole = new ArrayList<>();
    double[] variances = new double[streets.links()];
    for (int place : places) {
      AlignedTrip trip = trips.get(place);
      Observation level = streets.levelled(place, observations.get(place));
      levelled.add(level);
      if (!trip.borrowed()) {
        LocalTime start = trip.start().toLocalTime();
        starts.add(start);
        Arrays.setAll(
            variances,
            link ->
                variances[link]
                    + Math.pow(streets.sd(key.dayType(), link, start.toSecondOfDay()), 2));
        List<Span> excesses =
            level.spans().stream()
                .map(
                    span ->
                        span.withSeconds(
                            span.seconds()
                                - Loops.sum(
                                    streets.usualSeconds(), span.firstLink() - 1, span.lastLink())))
                .toList();
        WholeTrip.of(
                trip.serviceDate(),
                trip.start(),
                trip.spans(),
                excesses,
                streets.means(key.dayType(), start))
            .ifPresent(whole::add);
      }
    }
    return new PeriodTrips(
        key,
        places.stream().map(observations::get).toList(),
        levelled,
        starts,
        whole,
        Arrays.stream(variances).map(sum -> Math.sqrt(sum / Math.max(1, starts.size()))).toArray());
  }

  /**
   * The half hours in which no other period of its day type has more trips, or as many and comes
   * first.
   */
  List<Integer> halfHoursAmong(List<PeriodTrips> periods) {
    Map<Integer, Long> own = startsByHalfHour();
    for (PeriodTrips other : periods) {
      if (other.key.dayType().equals(key.dayType())) {
        int tie = other.key.compareTo(key) < 0 ? 1 : 0;
        other
            .startsByHalfHour()
            .forEach(
                (minute, count) ->
                    own.computeIfPresent(minute, (same, ours) -> count + tie > ours ? null : ours));
      }
    }
    return List.copyOf(own.keySet());
  }

  private Map<Integer, Long> startsByHalfHour() {
    return starts.stream()
        .collect(
            Collectors.groupingBy(
                start ->
                    start.toSecondOfDay()
                        / 60
                        / LinkProfile.SLOT_MINUTES
                        * LinkProfile.SLOT_MINUTES,
                TreeMap::new,
                Collectors.counting()));
  }
}
