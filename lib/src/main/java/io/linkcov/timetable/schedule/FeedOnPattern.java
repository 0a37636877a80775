package io.linkcov.timetable.schedule;

import io.linkcov.records.visit.Schedule;
import io.linkcov.trips.match.FeedRoutes;
import io.linkcov.trips.match.FeedVariant;
import io.linkcov.trips.pattern.Network;
import io.linkcov.trips.pattern.PatternId;
import io.linkcov.trips.pattern.StopPattern;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Lays a feed's trips along the patterns that the logs show, by their stops. No trip id has to
 * match.
 */
public final class FeedOnPattern {
  private final FeedRoutes feeds;
  private final StopPattern pattern;
  private final List<StopPattern> ofRoute;
  private final Map<FeedVariant, Optional<FeedVariant.Laid>> laid = new HashMap<>();
  private final Map<FeedVariant, Map<String, List<TimetabledTrip>>> departures = new HashMap<>();

  public FeedOnPattern(FeedRoutes feeds, Network network, StopPattern pattern) {
    this.feeds = feeds;
    this.pattern = pattern;
    ofRoute = network.ofRoute(pattern.id().routeId());
  }

  /** The trips that run on a date. */
  public List<TimetabledTrip> on(LocalDate date) {
    return variants(date)
        .flatMap(variant -> variant.running(date).flatMap(id -> departures(variant, id).stream()))
        .sorted(TimetabledTrip.BY_START)
        .toList();
  }

  /** The day from which the feed has had all of those. */
  public LocalDate since(LocalDate date) {
    return variants(date)
        .flatMap(
            variant ->
                variant.running(date).map(id -> variant.feed().dates().since(variant.service(id))))
        .max(Comparator.naturalOrder())
        .orElse(date);
  }

  /** The variants that lie along the pattern on a date. */
  public Stream<FeedVariant> variants(LocalDate date) {
    return feeds.on(date, pattern.id().routeId()).stream()
        .filter(variant -> laid.computeIfAbsent(variant, this::lay).isPresent());
  }

  public FeedVariant.Laid along(FeedVariant variant) {
    return Objects.requireNonNull(laid.get(variant)).orElseThrow();
  }

  /** One trip, or all that its headways stand for. */
  public List<TimetabledTrip> departures(FeedVariant variant, String id) {
    FeedVariant.Laid along = along(variant);
    return departures
        .computeIfAbsent(variant, any -> new HashMap<>())
        .computeIfAbsent(
            id,
            any ->
                variant.times(id).starts().stream()
                    .flatMap(
                        start ->
                            TimetabledTrip.of(
                                variant.schedule(Schedule.Match.TRIP_ID, id, start, along), pattern)
                                .stream())
                    .toList());
  }

  /**
   * Nothing where it fits another of the route's patterns better, or none. A tie goes to the more
   * travelled.
   */
  private Optional<FeedVariant.Laid> lay(FeedVariant variant) {
    return ofRoute.stream()
        .map(other -> Map.entry(other.id(), variant.lay(other.stops())))
        .filter(each -> each.getValue().fits() && each.getValue().matched() > 1)
        .min(
            Comparator.<Map.Entry<PatternId, FeedVariant.Laid>>comparingInt(
                    each -> -each.getValue().matched())
                .thenComparingInt(each -> each.getValue().skipped()))
        .filter(best -> best.getKey().equals(pattern.id()))
        .map(Map.Entry::getValue);
  }
}
