package io.linkcov.trips.pattern;

import io.linkcov.records.visit.Call;
import io.linkcov.records.visit.Times;
import io.linkcov.records.visit.Trip;
import io.linkcov.records.visit.TripRules;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a route direction's trips show of its stops. Surveys merge, in any order. */
public final class RouteSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int UNSTEADY = -2;

  private final Map<List<String>, Variant> variants = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Integer> sequences = new HashMap<>();
  private final SortedSet<LocalDate> dates = new TreeSet<>();
  private final Waits waits;
  private long arrivals;
  private long departures;

  public RouteSurvey(TripRules rules) {
    waits = new Waits(rules.layover());
  }

  public RouteSurvey add(Trip trip) {
    dates.add(trip.serviceDate());
    waits.add(trip);
    boolean sequenced = trip.sequenced();
    List<String> stops = new ArrayList<>();
    List<Long> elapsed = new ArrayList<>();
    long start = trip.start();
    long previous = Times.NONE;
    // A log of departures has an arrival at the last stop, which weighs much among few stops.
    for (Call call :
        trip.calls()
            .subList(0, Math.max(Math.min(2, trip.calls().size()), trip.calls().size() - 1))) {
      arrivals += call.times().arrives() ? 1 : 0;
      departures += call.times().departs() ? 1 : 0;
    }
    for (Call call : trip.calls()) {
      noteName(call.stopId(), call.stopName());
      noteSequence(call.stopId(), call.sequence());
      // Without a sequence, two stops at the same time say nothing of their order.
      if (sequenced || call.times().first() != previous) {
        stops.add(call.stopId());
        elapsed.add((stops.size() == 1 ? call.times().last() : call.times().first()) - start);
      }
      previous = call.times().first();
    }
    if (stops.size() > 1) {
      variants.merge(stops, new Variant(stops, 1, elapsed), Variant::plus);
    }
    return this;
  }

  public RouteSurvey addAll(RouteSurvey other) {
    other.variants.forEach((stops, variant) -> variants.merge(stops, variant, Variant::plus));
    other.names.forEach(this::noteName);
    other.sequences.forEach(this::noteSequence);
    dates.addAll(other.dates);
    waits.addAll(other.waits);
    arrivals += other.arrivals;
    departures += other.departures;
    return this;
  }

  private void noteName(String stop, String name) {
    if (!name.isEmpty()) {
      names.merge(stop, name, (a, b) -> a.compareTo(b) <= 0 ? a : b);
    }
  }

  private void noteSequence(String stop, int sequence) {
    sequences.merge(stop, sequence, (a, b) -> a.equals(b) ? a : UNSTEADY);
  }

  /** Every stop that a trip served. */
  public Set<String> stops() {
    return Set.copyOf(sequences.keySet());
  }

  SortedSet<LocalDate> dates() {
    return dates;
  }

  Layovers layovers() {
    return waits.layovers();
  }

  List<Variant> variants() {
    return variants.values().stream().sorted(Variant.MOST_TRAVELLED).toList();
  }

  Optional<String> name(String stop) {
    return Optional.ofNullable(names.get(stop));
  }

  /** A log of departures may still have a stray arrival. */
  boolean byDepartures() {
    return 3 * arrivals < departures || arrivals == 0;
  }

  /** All stops by their sequence numbers, where each has one of its own in every trip. */
  Optional<List<String>> numberedOrder() {
    boolean steady =
        sequences.values().stream().allMatch(sequence -> sequence >= 0)
            && new HashSet<>(sequences.values()).size() == sequences.size()
            && sequences.size() <= Trip.MAX_STOPS;
    return steady
        ? Optional.of(
            sequences.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList())
        : Optional.empty();
  }
}
