package io.linkcov.trips.trace;

import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Visit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rule that two vehicles under one trip id are a trip each. */
final class Vehicles {
  private Vehicles() {}

  /** Each vehicle's visits, by time. A row without a vehicle goes with the row nearest in time. */
  static SortedMap<String, List<Visit>> separate(List<Visit> byTime) {
    NavigableMap<Long, String> known = new TreeMap<>();
    if (byTime.stream().anyMatch(visit -> visit.vehicleId().isEmpty())) {
      byTime.stream()
          .filter(visit -> !visit.vehicleId().isEmpty())
          .forEach(visit -> known.putIfAbsent(visit.time(), visit.vehicleId()));
    }
    SortedMap<String, List<Visit>> vehicles = new TreeMap<>();
    for (Visit visit : byTime) {
      String vehicle =
          visit.vehicleId().isEmpty() && !known.isEmpty()
              ? nearest(known, visit.time())
              : visit.vehicleId();
      vehicles.computeIfAbsent(vehicle, id -> new ArrayList<>()).add(visit);
    }
    return vehicles;
  }

  /**
   * A live feed's runs of a trip by headway differ in their start, even where all have one label.
   */
  static Collection<List<Visit>> runs(List<Visit> byTime) {
    return byTime.stream()
                .allMatch(
                    visit ->
                        visit.remarks().tripStart().isEmpty()
                            || visit.remarks().published() == Times.NONE)
            || byTime.stream().anyMatch(visit -> visit.remarks().tripStart().isEmpty())
        ? List.of(byTime)
        : byTime.stream()
            .collect(
                Collectors.groupingBy(
                    visit -> visit.remarks().tripStart(), TreeMap::new, Collectors.toList()))
            .values();
  }

  private static String nearest(NavigableMap<Long, String> known, long time) {
    return Stream.of(known.floorEntry(time), known.ceilingEntry(time))
        .filter(Objects::nonNull)
        .filter(entry -> Math.abs(entry.getKey() - time) < TripCutter.LONGEST_PAUSE)
        .min(Comparator.comparingLong(entry -> Math.abs(entry.getKey() - time)))
        .map(Map.Entry::getValue)
        .orElse("");
  }
}
