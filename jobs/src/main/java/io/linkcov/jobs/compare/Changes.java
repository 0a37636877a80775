package io.linkcov.jobs.compare;

import io.linkcov.change.Change;
import io.linkcov.change.CityChanges;
import io.linkcov.change.Corridor;
import io.linkcov.change.DateWindows;
import io.linkcov.change.Subject;
import io.linkcov.records.visit.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * All that {@code compare} found.
 *
 * @param groups by comparison, day type and period
 * @param names each stop's name, by its id
 * @param wildTimes how many were set aside
 */
public record Changes(
    DateWindows windows,
    List<Corridor> corridors,
    List<CityChanges> groups,
    Map<String, String> names,
    Map<String, Place> places,
    List<String> warnings,
    long wildTimes) {
  /** Those of the comparison that was asked for, in order. */
  public List<Change> of(Subject.Kind kind) {
    return all(kind).filter(change -> change.comparison() == 0).toList();
  }

  /** Those of the earlier comparisons too. */
  public Stream<Change> all(Subject.Kind kind) {
    return groups.stream()
        .flatMap(group -> group.changes().stream())
        .filter(change -> change.subject().kind() == kind)
        .sorted(Comparator.comparing(Change::subject));
  }

  public Stream<Change> along(Corridor corridor) {
    return all(Subject.Kind.CORRIDOR)
        .filter(
            change ->
                change.subject().from().equals(corridor.from())
                    && change.subject().to().equals(corridor.to()));
  }

  public String name(String stop) {
    return names.getOrDefault(stop, stop);
  }
}
