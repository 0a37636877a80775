package io.linkcov.jobs.output.report.route;

import static java.util.stream.Collectors.groupingBy;

import io.linkcov.jobs.output.report.site.About;
import io.linkcov.jobs.store.Keys;
import io.linkcov.jobs.store.LinkRows;
import io.linkcov.jobs.store.Manifest;
import io.linkcov.jobs.store.Run;
import io.linkcov.jobs.store.Table;
import io.linkcov.records.visit.Place;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A run's views by route, from its two small tables. */
public record Outline(About about, SortedMap<String, List<View>> routes) implements Serializable {
  public static Outline read(SparkSession spark, Run run, List<Row> links, Manifest manifest) {
    About about = About.of(manifest);
    Map<PatternId, StopPattern> patterns = LinkRows.patterns(links);
    Map<String, Place> places = LinkRows.places(links);
    SortedMap<PatternId, List<Row>> fits =
        new TreeMap<>(
            run.read(spark, Table.FITS).collectAsList().stream()
                .collect(groupingBy(Keys::pattern)));
    SortedMap<String, List<View>> routes = new TreeMap<>();
    fits.forEach(
        (pattern, rows) -> {
          // The days that a pattern keeps apart come after the types of the settings.
          for (String dayType :
              Stream.concat(
                      about.dayTypes().stream(),
                      rows.stream().map(row -> Keys.of(row).dayType()).sorted())
                  .distinct()
                  .toList()) {
            List<FitFacts> ofDay =
                rows.stream()
                    .filter(row -> Keys.of(row).dayType().equals(dayType))
                    .map(FitFacts::of)
                    .sorted(Comparator.comparingInt(fit -> about.periodOrder(fit.period())))
                    .toList();
            if (!ofDay.isEmpty()) {
              routes
                  .computeIfAbsent(pattern.routeId(), route -> new ArrayList<>())
                  .add(
                      View.of(
                          Objects.requireNonNull(patterns.get(pattern)), places, dayType, ofDay));
            }
          }
        });
    return new Outline(about, routes);
  }

  public boolean hasPlaces() {
    return views().stream()
        .flatMap(view -> view.places().stream())
        .anyMatch(place -> !place.isEmpty());
  }

  public List<View> views() {
    return routes.values().stream().flatMap(List::stream).toList();
  }

  public List<View> views(String route) {
    return routes.getOrDefault(route, List.of());
  }

  /** Absent for a route that was prepared but not fitted. */
  Optional<View> find(PatternId pattern, String dayType) {
    String id = View.id(pattern, dayType);
    return views(pattern.routeId()).stream().filter(v -> v.title().id().equals(id)).findFirst();
  }
}
