package io.linkcov.timetable.schedule;

import io.linkcov.model.Span;
import io.linkcov.trips.align.AlignedTrip;
import io.linkcov.trips.align.Screening;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * The parts of a pattern that its trips drive: the whole, short turns, and runs that start later. A
 * trip may also just have missed the stop at an end, so a part must be common, or recur at one time
 * of day.
 */
public record TripExtents(List<Stretch> extents) implements Serializable {
  /** The share of the trips that makes a part common. */
  private static final double COMMON = 0.05;

  /** Takes the own trips of one pattern and type of day. */
  public static TripExtents of(int links, List<AlignedTrip> trips) {
    double passed =
        trips.stream().flatMap(trip -> trip.spans().stream()).mapToInt(Span::links).sum();
    double missed =
        1 - trips.stream().mapToInt(trip -> trip.spans().size()).sum() / Math.max(1, passed);
    long dates = trips.stream().map(AlignedTrip::serviceDate).distinct().count();
    SortedSet<Stretch> extents = new TreeSet<>(List.of(new Stretch(0, links)));
    trips.stream()
        .collect(Collectors.groupingBy(trip -> Stretch.of(trip.spans())))
        .forEach(
            (part, some) -> {
              // So many trips would miss those stops by chance, give or take a Poisson's error.
              double byChance = trips.size() * Math.pow(missed, links - part.links());
              boolean common =
                  some.size() >= COMMON * trips.size()
                      && some.size() > byChance + 4 * Math.sqrt(byChance);
              if (some.size() >= Screening.FEWEST_TRIPS
                  && (common || (byChance < some.size() / 4.0 && recurs(some, dates)))) {
                extents.add(part);
              }
            });
    return new TripExtents(List.copyOf(extents));
  }

  /** Whether most dates have such a trip in the same hour. */
  private static boolean recurs(List<AlignedTrip> trips, long dates) {
    return trips.stream()
        .collect(
            Collectors.groupingBy(
                trip -> trip.start().getHour(),
                Collectors.mapping(AlignedTrip::serviceDate, Collectors.toSet())))
        .values()
        .stream()
        .anyMatch(seen -> seen.size() >= Screening.FEWEST_TRIPS && 2L * seen.size() > dates);
  }

  /** The shortest that holds all that a trip showed. */
  public Stretch of(Stretch shown) {
    return extents.stream()
        .filter(extent -> extent.contains(shown))
        .min(Comparator.comparingInt(Stretch::links))
        .orElseThrow();
  }
}
