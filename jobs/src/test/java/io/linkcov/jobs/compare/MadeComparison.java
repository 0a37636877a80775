package io.linkcov.jobs.compare;

import io.linkcov.change.Change;
import io.linkcov.change.CityChanges;
import io.linkcov.change.Corridor;
import io.linkcov.change.DateWindows;
import io.linkcov.change.LoneChange;
import io.linkcov.change.RouteSamples;
import io.linkcov.change.Samples;
import io.linkcov.change.Subject;
import io.linkcov.jobs.platform.settings.Overrides;
import io.linkcov.jobs.platform.settings.Settings;
import io.linkcov.records.visit.Trip;
import io.linkcov.trips.pattern.Network;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The library's steps of a comparison, on trips that are in memory, so that it can be repeated
 * often.
 */
record MadeComparison(Network network, List<Corridor> corridors) {
  static final Settings SETTINGS = Settings.of(Overrides.NONE, 1);

  List<Change> of(List<Trip> trips, Collection<LocalDate> before, Collection<LocalDate> after) {
    DateWindows windows = new DateWindows(List.of(new TreeSet<>(after), new TreeSet<>(before)));
    RouteSamples.Question question =
        new RouteSamples.Question(
            windows, corridors, network, SETTINGS.calendar(), SETTINGS.rules(), SETTINGS.onTime());
    Set<List<String>> touched =
        corridors.stream().flatMap(way -> way.links(network)).collect(Collectors.toSet());
    return RouteSamples.of(
            trips.stream()
                .filter(
                    trip ->
                        before.contains(trip.serviceDate()) || after.contains(trip.serviceDate()))
                .toList(),
            question)
        .samples()
        .stream()
        .collect(Collectors.groupingBy(Samples::subject))
        .values()
        .stream()
        .flatMap(samples -> LoneChange.of(samples, windows, SETTINGS.calendar()).stream())
        .collect(
            Collectors.groupingBy(one -> one.change().subject().dayType() + one.change().period()))
        .values()
        .stream()
        .flatMap(alike -> CityChanges.of(alike, touched).changes().stream())
        .toList();
  }

  static Corridor corridor(String from, String to) {
    return new Corridor(from, to, Set.of(from), Set.of(to));
  }

  static double share(List<Change> changes, Subject.Kind kind, Predicate<Change> test) {
    return changes.stream()
        .filter(change -> change.subject().kind() == kind && change.reason().isEmpty())
        .mapToDouble(change -> test.test(change) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
