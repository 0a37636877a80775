package io.linkcov.timetable.proposal;

import io.linkcov.timetable.schedule.Stretch;
import io.linkcov.timetable.schedule.TimetabledTrip;
import io.linkcov.timetable.trial.Prediction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Trips in a row, of one pattern and day type and from one stop, that a proposal gives the same
 * times.
 *
 * @param from the first one's start, in seconds after the service day's midnight
 * @param to that of the next band, or a minute after its own last
 * @param layover the whole minutes after which 95% of the next trips can leave on time, in seconds,
 *     or NaN
 */
public record Band(int from, int to, List<Leg> legs, double layover, int trips, boolean changed)
    implements Serializable {
  /** From one timing point to the next. The current time is that of the band's median trip. */
  public record Leg(Stretch stretch, int current, int proposed) implements Serializable {}

  /** One trip as it is, and as it would be. */
  public record Change(TimetabledTrip current, Prediction proposed) {}

  /** Takes one day type's trips by their starts. */
  public static List<Band> of(List<Change> trips) {
    List<Band> bands = new ArrayList<>();
    for (List<Change> alike :
        trips.stream()
            .filter(one -> one.current.timingPoints().length > 1)
            .collect(
                Collectors.groupingBy(
                    one -> one.current.timingPoints()[0], TreeMap::new, Collectors.toList()))
            .values()) {
      SortedMap<Integer, Integer> times = new TreeMap<>();
      int first = 0;
      for (int i = 0; i <= alike.size(); i++) {
        SortedMap<Integer, Integer> own =
            i < alike.size() ? seconds(alike.get(i).proposed.trip()) : times;
        if (i == alike.size()
            || own.entrySet().stream()
                .anyMatch(
                    point ->
                        !times
                            .getOrDefault(point.getKey(), point.getValue())
                            .equals(point.getValue()))) {
          bands.add(
              of(
                  alike.subList(first, i),
                  times,
                  i < alike.size()
                      ? alike.get(i).current.start()
                      : alike.get(i - 1).current.start() + 60));
          times.clear();
          first = i;
        }
        times.putAll(own);
      }
    }
    return bands;
  }

  private static SortedMap<Integer, Integer> seconds(TimetabledTrip trip) {
    int[] points = trip.timingPoints();
    SortedMap<Integer, Integer> seconds = new TreeMap<>();
    Arrays.stream(points)
        .forEach(stop -> seconds.put(stop, trip.dueAt(stop) - trip.at(points[0]).departure()));
    return seconds;
  }

  private static Band of(List<Change> trips, SortedMap<Integer, Integer> proposed, int to) {
    List<SortedMap<Integer, Integer>> current =
        trips.stream().map(one -> seconds(one.current)).toList();
    List<Integer> points = List.copyOf(proposed.keySet());
    List<Integer> times = List.copyOf(proposed.values());
    List<Leg> legs = new ArrayList<>();
    for (int i = 1; i < points.size(); i++) {
      Stretch stretch = new Stretch(points.get(i - 1), points.get(i));
      int[] now =
          current.stream()
              .filter(trip -> trip.containsKey(stretch.from()) && trip.containsKey(stretch.to()))
              .mapToInt(
                  trip -> trip.getOrDefault(stretch.to(), 0) - trip.getOrDefault(stretch.from(), 0))
              .sorted()
              .toArray();
      int next = times.get(i) - times.get(i - 1);
      legs.add(new Leg(stretch, now.length == 0 ? next : now[(now.length - 1) / 2], next));
    }
    OptionalDouble layover =
        trips.stream()
            .filter(one -> one.proposed.whole() && one.current.extent().to() == proposed.lastKey())
            .mapToDouble(one -> one.proposed.layover())
            .average();
    return new Band(
        trips.get(0).current.start(),
        to,
        legs,
        60 * Math.ceil(layover.orElse(Double.NaN) / 60),
        trips.size(),
        trips.stream().anyMatch(one -> !one.current.equals(one.proposed.trip())));
  }
}
