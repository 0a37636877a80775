package io.linkcov.analysis.clock;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Splits a pattern's trips so that each part can be held out in turn: into blocks of whole days, or
 * trip by trip where a day type has one date.
 */
public final class Folds {
  /** Each fold costs one more smoothing. */
  static final int COUNT = 5;

  private final Map<String, List<LocalDate>> dates = new HashMap<>();
  private final List<DatedTrip> trips;
  private final int[] folds;

  Folds(List<DatedTrip> trips) {
    this.trips = trips;
    trips.stream()
        .collect(Collectors.groupingBy(DatedTrip::dayType))
        .forEach(
            (type, all) -> {
              List<LocalDate> own =
                  all.stream()
                      .filter(DatedTrip::own)
                      .map(DatedTrip::serviceDate)
                      .distinct()
                      .sorted()
                      .toList();
              dates.put(
                  type,
                  own.isEmpty()
                      ? all.stream().map(DatedTrip::serviceDate).distinct().sorted().toList()
                      : own);
            });
    folds = new int[trips.size()];
    int[] dealt = new int[2];
    for (int trip = 0; trip < folds.length; trip++) {
      List<LocalDate> alike = datesOf(trips.get(trip).dayType());
      int found = Collections.binarySearch(alike, trips.get(trip).serviceDate());
      int place = found >= 0 ? found : Math.min(alike.size() - 1, -found - 1);
      folds[trip] =
          byDay(trip)
              ? place * count(trips.get(trip).dayType()) / alike.size()
              : dealt[trips.get(trip).own() ? 0 : 1]++ % COUNT;
    }
  }

  private List<LocalDate> datesOf(String dayType) {
    return Objects.requireNonNull(dates.get(dayType));
  }

  public int of(int trip) {
    return folds[trip];
  }

  /** Whether the trip's whole day is held out with it. */
  public boolean byDay(int trip) {
    return byDay(trips.get(trip).dayType());
  }

  boolean byDay(String dayType) {
    return datesOf(dayType).size() > 1;
  }

  /** How many folds a day type has. */
  public int count(String dayType) {
    int days = datesOf(dayType).size();
    return days > 1 ? Math.min(COUNT, days) : COUNT;
  }

  /** How many dates there are in all. */
  public int dates() {
    return dates.values().stream().mapToInt(List::size).sum();
  }
}
