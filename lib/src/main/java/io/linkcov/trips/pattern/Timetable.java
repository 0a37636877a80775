package io.linkcov.trips.pattern;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedCalls;
import io.linkcov.records.feed.SharedStopIds;
import io.linkcov.records.feed.Stops;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What GTFS feeds add to the logs. They may be versions of one feed, or those of several agencies.
 *
 * @param listed the stops of {@code --stops}
 */
public record Timetable(List<Feed> feeds, Stops listed) implements Serializable {
  public Timetable(List<Feed> feeds) {
    this(feeds, Stops.NONE);
  }

  public static final Timetable NONE = new Timetable(List.of());

  /**
   * The rule for which version is in force. These are the feeds that cover a date, or where none
   * does the nearest. One whose services have begun comes first, then the one that starts later,
   * and then the later given.
   */
  public List<Feed> on(LocalDate date) {
    if (feeds.size() < 2) {
      return feeds;
    }
    long nearest = feeds.stream().mapToLong(feed -> feed.dates().daysFrom(date)).min().orElse(0);
    List<Feed> found =
        new ArrayList<>(
            feeds.stream()
                .filter(feed -> feed.dates().daysFrom(date) == nearest)
                .sorted(
                    Comparator.comparing(
                            (Feed feed) ->
                                feed.dates().begun(feed.dates().services().keySet().stream(), date))
                        .thenComparing(feed -> feed.dates().first()))
                .toList());
    Collections.reverse(found);
    return found;
  }

  /** With the calls that {@link FeedCalls} makes of the feeds' rows. */
  public Timetable withCalls(Predicate<String> logged, boolean timingPoints) {
    return new Timetable(
        feeds.stream().map(feed -> FeedCalls.of(feed, logged, timingPoints)).toList(), listed);
  }

  /** As positions need it: two towns' stops of one id are two stops. */
  public Timetable forPositions() {
    return new Timetable(SharedStopIds.keptApart(feeds), listed);
  }

  /** For new trips on a run's patterns, which may have been found without this feed's stations. */
  public Timetable forPatterns(Collection<StopPattern> patterns) {
    Set<String> stops =
        patterns.stream().flatMap(pattern -> pattern.stops().stream()).collect(Collectors.toSet());
    Timetable apart = forPositions();
    boolean foundApart = stops.stream().anyMatch(stop -> apart.hasStop(stop) && !hasStop(stop));
    return new Timetable(
            (foundApart ? apart.feeds : feeds)
                .stream()
                    .map(
                        feed ->
                            new Feed(
                                feed.name(),
                                feed.trips(),
                                feed.shortNames(),
                                feed.stops().keepingApart(stops),
                                feed.dates(),
                                feed.notices(),
                                feed.times()))
                    .toList())
        .withCalls(stops::contains, false);
  }

  /** Whether a feed has a route, by its id or its short name. */
  public Predicate<String> hasRoute() {
    Set<String> routes = new HashSet<>();
    for (Feed feed : feeds) {
      feed.trips().values().forEach(trip -> routes.add(trip.route().routeId()));
      routes.addAll(feed.shortNames().values());
    }
    return routes::contains;
  }

  public boolean hasStop(String id) {
    return feeds.stream().anyMatch(feed -> feed.stops().byId().containsKey(id));
  }
}
