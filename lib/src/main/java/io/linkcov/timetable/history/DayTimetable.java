package io.linkcov.timetable.history;

import io.linkcov.timetable.schedule.TimetabledTrip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * One pattern's scheduled trips, as one or several dates show them. A log shows only some on each.
 */
final class DayTimetable {
  /** With fewer trips, two dates of a log may have none in common by chance. */
  private static final int ENOUGH_TRIPS = 4;

  private record Departure(int stop, int second) {}

  private final boolean complete;
  private final List<TimetabledTrip> trips = new ArrayList<>();
  private final Map<Departure, Set<Integer>> places = new HashMap<>();

  /** Takes whether a date's trips are all that it had, as a feed's are. */
  DayTimetable(boolean complete, List<TimetabledTrip> given) {
    this.complete = complete;
    given.stream()
        .filter(trip -> trip.extent().links() > 0)
        .forEach(
            trip -> {
              // Two buses may have run under one id.
              if (complete || find(trip).isEmpty()) {
                put(trips.size(), trip);
              }
            });
  }

  List<TimetabledTrip> trips() {
    return trips.stream().sorted(TimetabledTrip.BY_START).toList();
  }

  private void put(int place, TimetabledTrip trip) {
    if (place == trips.size()) {
      trips.add(trip);
    }
    trips.set(place, trip);
    departures(trip)
        .forEach(departure -> places.computeIfAbsent(departure, any -> new TreeSet<>()).add(place));
  }

  private static Stream<Departure> departures(TimetabledTrip trip) {
    return Arrays.stream(trip.timedStops())
        .filter(stop -> stop < trip.extent().to())
        .mapToObj(stop -> new Departure(stop, trip.at(stop).departure()));
  }

  /** The place of the same trip. */
  private Optional<Integer> find(TimetabledTrip trip) {
    return departures(trip)
        .flatMap(departure -> places.getOrDefault(departure, Set.of()).stream())
        .filter(
            place ->
                trips.get(place).agreesWith(trip)
                    && (!complete || trips.get(place).extent().equals(trip.extent())))
        .findFirst();
  }

  /** Whether a trip that this lacks leaves just when one of its own does. */
  private boolean retimes(TimetabledTrip trip) {
    return departures(trip)
        .limit(1)
        .flatMap(departure -> places.getOrDefault(departure, Set.of()).stream())
        .anyMatch(place -> trips.get(place).extent().from() == trip.extent().from());
  }

  /** Further trips, such as Friday night's, make no other timetable. */
  boolean differsFrom(DayTimetable other) {
    if (other.trips.size() > trips.size()) {
      return other.differsFrom(this);
    }
    List<TimetabledTrip> lacking =
        other.trips.stream().filter(trip -> find(trip).isEmpty()).toList();
    int count = other.trips.size();
    return complete
        ? !lacking.isEmpty()
        : lacking.stream().filter(this::retimes).count() >= Math.min(2, count)
            || (count >= ENOUGH_TRIPS && 2 * lacking.size() > count);
  }

  /** Adds what an earlier date with the same timetable shows. */
  void completeBy(DayTimetable earlier) {
    for (TimetabledTrip trip : earlier.trips) {
      Optional<Integer> same = find(trip);
      if (same.isPresent()) {
        put(same.get(), trips.get(same.get()).completedBy(trip));
      } else if (!retimes(trip)) {
        put(trips.size(), trip);
      }
    }
  }

  boolean has(TimetabledTrip trip) {
    return departures(trip)
        .flatMap(departure -> places.getOrDefault(departure, Set.of()).stream())
        .anyMatch(place -> trips.get(place).agreesWith(trip));
  }
}
