package io.linkcov.trips.match;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.Stops;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.Schedule;
import io.linkcov.records.visit.ScheduledCall;
import io.linkcov.trips.pattern.StopOrder;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The trips of one feed's route that serve the same stops. */
public final class FeedVariant {
  /** A detour or a wrong time costs a few stops. Routes along one street can share half. */
  private static final double LEAST_FIT = 0.7;

  private final Feed feed;
  private final List<String> stops;
  private final List<String> tripIds;

  /** A log may call stops by their ids, codes or names. */
  private final List<StopOrder> namings;

  /**
   * How a log's stops lie along these.
   *
   * @param order these stops, as that log calls them
   * @param positions the place of each of the log's stops in it
   */
  public record Laid(StopOrder order, int[] positions) {
    public int matched() {
      return (int) Arrays.stream(positions).filter(position -> position != StopOrder.OFF).count();
    }

    /** The log's stops that these pass by, between the first and the last that both have. */
    public int skipped() {
      int[] both =
          IntStream.range(0, positions.length).filter(i -> positions[i] != StopOrder.OFF).toArray();
      return both.length == 0 ? 0 : both[both.length - 1] - both[0] + 1 - both.length;
    }

    /** Either may be the shorter: a log of timing points, or a short turn beside its pattern. */
    public boolean fits() {
      return matched() > LEAST_FIT * Math.min(positions.length, order.size());
    }
  }

  FeedVariant(Feed feed, List<String> stops, List<String> tripIds) {
    this.feed = feed;
    this.stops = stops;
    this.tripIds = tripIds;
    Stops known = feed.stops();
    namings =
        Stream.<UnaryOperator<String>>of(
                known::place, id -> id, id -> known.get(id).code(), id -> known.get(id).name())
            .map(called -> stops.stream().map(called).toList())
            .filter(called -> !called.stream().allMatch(String::isEmpty))
            .distinct()
            .map(StopOrder::new)
            .toList();
  }

  public Feed feed() {
    return feed;
  }

  List<String> stops() {
    return stops;
  }

  public Laid lay(List<String> served) {
    return namings.stream()
        .map(order -> new Laid(order, order.match(served)))
        .reduce((best, next) -> next.matched() > best.matched() ? next : best)
        .orElseThrow();
  }

  /** The ids of those that run on a date. */
  public Stream<String> running(LocalDate date) {
    return tripIds.stream().filter(id -> feed.dates().wouldRun(service(id), date));
  }

  boolean begun(LocalDate date) {
    return feed.dates().begun(tripIds.stream().map(this::service).distinct(), date);
  }

  public String service(String tripId) {
    return feed.trip(tripId).orElseThrow().service();
  }

  public TripTimes times(String tripId) {
    return Objects.requireNonNull(feed.times().get(tripId));
  }

  /** One departure of one of its trips, with the stops as a log calls them. */
  public Schedule schedule(Schedule.Match match, String tripId, int start, Laid laid) {
    TripTimes times = times(tripId);
    return new Schedule(
        match,
        tripId,
        IntStream.range(0, stops.size())
            .mapToObj(
                i ->
                    new ScheduledCall(
                        laid.order.stops().get(i),
                        times.sequences().get(i),
                        times.calls().get(i).later(start)))
            .toList(),
        times.byHeadway(),
        true);
  }
}
