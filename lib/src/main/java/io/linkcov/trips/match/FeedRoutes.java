package io.linkcov.trips.match;

import io.linkcov.records.feed.Feed;
import io.linkcov.trips.pattern.Timetable;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A timetable's trips by route. Each route is indexed when it is first asked for. */
public final class FeedRoutes implements Serializable {
  private static final long serialVersionUID = 1;

  private final Timetable timetable;
  private transient volatile @Nullable IdentityHashMap<Feed, Index> indexes;

  /** One feed's trips with times, by their route's id and by its short name. */
  private record Index(Map<String, List<String>> tripIds, Map<String, List<FeedVariant>> variants) {
    static Index of(Feed feed) {
      Map<String, List<String>> tripIds = new HashMap<>();
      feed.trips()
          .forEach(
              (id, trip) -> {
                String route = trip.route().routeId();
                if (feed.times().containsKey(id) && trip.stops().size() > 1) {
                  Stream.of(route, feed.shortNames().getOrDefault(route, route))
                      .distinct()
                      .forEach(
                          name -> tripIds.computeIfAbsent(name, any -> new ArrayList<>()).add(id));
                }
              });
      return new Index(tripIds, new ConcurrentHashMap<>());
    }
  }

  public FeedRoutes(Timetable timetable) {
    this.timetable = timetable;
  }

  public Timetable timetable() {
    return timetable;
  }

  /**
   * A route's variants in the first version of that date in which its trips have begun, or else
   * which has it.
   */
  public List<FeedVariant> on(LocalDate date, String route) {
    List<List<FeedVariant>> versions =
        timetable.on(date).stream()
            .map(feed -> in(feed, route))
            .filter(found -> !found.isEmpty())
            .toList();
    return versions.stream()
        .filter(
            variants ->
                versions.size() == 1 || variants.stream().anyMatch(variant -> variant.begun(date)))
        .findFirst()
        .orElse(versions.isEmpty() ? List.of() : versions.get(0));
  }

  /**
   * One route's id may be another's short name. Then both are given, and the stops tell them apart.
   */
  List<FeedVariant> in(Feed feed, String route) {
    Index index = Objects.requireNonNull(indexes().get(feed));
    return index.variants.computeIfAbsent(
        route,
        name ->
            index.tripIds.getOrDefault(name, List.of()).stream()
                .sorted()
                .collect(
                    Collectors.groupingBy(
                        id -> feed.trip(id).orElseThrow().stops(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(variant -> new FeedVariant(feed, variant.getKey(), variant.getValue()))
                .toList());
  }

  private IdentityHashMap<Feed, Index> indexes() {
    IdentityHashMap<Feed, Index> built = indexes;
    if (built == null) {
      built = new IdentityHashMap<>();
      for (Feed feed : timetable.feeds()) {
        built.put(feed, Index.of(feed));
      }
      indexes = built;
    }
    return built;
  }
}
