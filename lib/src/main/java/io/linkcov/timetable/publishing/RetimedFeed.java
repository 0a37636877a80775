package io.linkcov.timetable.publishing;

import io.linkcov.records.feed.Feed;
import io.linkcov.records.feed.FeedDates;
import io.linkcov.records.feed.ScheduledTrip;
import io.linkcov.records.feed.TripTimes;
import io.linkcov.records.visit.ScheduledTime;
import io.linkcov.timetable.fleet.BlockTrip;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A feed in which some trips have new times. */
public final class RetimedFeed {
  /** A trip of a later period is the twin of one that starts within so many seconds of it. */
  private static final int NEAR = 1800;

  /** A feed without an end is looked at for so many days. */
  private static final int MOST_DAYS = 1500;

  private final Feed feed;
  private final Map<String, Retiming> retimed;
  private final SortedSet<String> otherwiseTimed = new TreeSet<>();
  private final SortedSet<String> overlapping = new TreeSet<>();

  /**
   * Takes the new times of the week in force, by trip id, the days of the week of all trips that
   * were tried, each trip's block, and that week's last date.
   */
  public RetimedFeed(
      Feed feed,
      Map<String, Retiming> ofWeek,
      Map<String, Set<DayOfWeek>> tried,
      Map<String, String> blocks,
      LocalDate end) {
    this.feed = feed;
    retimed = new HashMap<>(ofWeek);
    if (!ofWeek.isEmpty()) {
      retimeTwins(tried, end);
      followInBlocks(blocks);
    }
  }

  /** Feeds write one timetable again for each period, under other ids. */
  private void retimeTwins(Map<String, Set<DayOfWeek>> tried, LocalDate end) {
    Map<String, Set<DayOfWeek>> toCome = new HashMap<>();
    dates()
        .filter(end::isBefore)
        .forEach(
            date ->
                services(date)
                    .forEach(
                        service ->
                            toCome
                                .computeIfAbsent(service, any -> EnumSet.noneOf(DayOfWeek.class))
                                .add(date.getDayOfWeek())));
    Map<List<Object>, List<String>> byStops =
        tried.keySet().stream()
            .sorted()
            .collect(Collectors.groupingBy(id -> List.of(trip(id).route(), trip(id).stops())));
    for (String id : feed.times().keySet()) {
      Set<DayOfWeek> days = feed.trip(id).map(trip -> toCome.get(trip.service())).orElse(Set.of());
      if (days.isEmpty() || tried.containsKey(id)) {
        continue;
      }
      ToDoubleFunction<String> likeness =
          other -> {
            Set<DayOfWeek> its = tried.getOrDefault(other, Set.of());
            double both = its.stream().filter(days::contains).count();
            return both / (its.size() + days.size() - both);
          };
      List<String> alike =
          byStops.getOrDefault(List.of(trip(id).route(), trip(id).stops()), List.of()).stream()
              .filter(other -> likeness.applyAsDouble(other) > 0)
              .toList();
      Retiming own = Retiming.none(times(id));
      Optional<String> twin =
          alike.stream()
              .filter(
                  other ->
                      Math.abs(start(other) - start(id)) <= NEAR
                          && Retiming.none(times(other)).before().equals(own.before()))
              .min(
                  Comparator.comparingDouble((String other) -> -likeness.applyAsDouble(other))
                      .thenComparingInt(other -> Math.abs(start(other) - start(id))));
      twin.map(retimed::get)
          .ifPresent(
              its -> retimed.put(id, new Retiming(own.sequences(), own.before(), its.after())));
      if (twin.isEmpty() && alike.stream().anyMatch(retimed::containsKey)) {
        otherwiseTimed.add(id);
      }
    }
  }

  /**
   * A trip's arrival at its first stop is the end of its bus's trip before, and moves with that.
   */
  private void followInBlocks(Map<String, String> blocks) {
    Map<String, List<String>> byBlock =
        blocks.keySet().stream()
            .filter(id -> feed.trips().containsKey(id) && feed.times().containsKey(id))
            .sorted(Comparator.comparingInt(this::start).thenComparing(id -> id))
            .collect(Collectors.groupingBy(blocks::get));
    byBlock.values().removeIf(block -> block.stream().noneMatch(retimed::containsKey));
    Map<String, Integer> arrivals = new HashMap<>();
    for (Set<String> services : serviceSets()) {
      byBlock.forEach(
          (block, all) -> {
            List<String> ids =
                all.stream().filter(id -> services.contains(trip(id).service())).toList();
            for (int i = 1; i < ids.size(); i++) {
              String id = ids.get(i - 1);
              String next = ids.get(i);
              ScheduledTime was = last(id, Retiming::before);
              ScheduledTime now = last(id, Retiming::after);
              int arrives = start(next) + retiming(next).before().get(0).arrival();
              if (now.arrival() > start(next) && now.arrival() > was.arrival()) {
                overlapping.add(block);
              } else if (now.arrival() != was.arrival()
                  && arrives < start(next)
                  && (arrives == was.arrival() || arrives < now.arrival())) {
                arrivals.merge(next, now.arrival(), Math::max);
              }
            }
          });
    }
    arrivals.forEach(
        (id, second) -> retimed.put(id, retiming(id).arriving(Math.min(0, second - start(id)))));
  }

  private Stream<LocalDate> dates() {
    FeedDates dates = feed.dates();
    return dates.dated()
        ? Stream.iterate(
                dates.first(), date -> !date.isAfter(dates.last()), date -> date.plusDays(1))
            .limit(MOST_DAYS)
        : Stream.of();
  }

  private Set<String> services(LocalDate date) {
    return feed.dates().services().keySet().stream()
        .filter(service -> feed.dates().runs(service, date))
        .collect(Collectors.toSet());
  }

  /** Each set of services that run on one date. */
  Set<Set<String>> serviceSets() {
    return feed.dates().dated()
        ? dates().map(this::services).collect(Collectors.toSet())
        : Set.of(
            feed.trips().values().stream().map(ScheduledTrip::service).collect(Collectors.toSet()));
  }

  ScheduledTrip trip(String id) {
    return feed.trip(id).orElseThrow();
  }

  private TripTimes times(String id) {
    return Objects.requireNonNull(feed.times().get(id));
  }

  Retiming retiming(String id) {
    return Objects.requireNonNullElseGet(retimed.get(id), () -> Retiming.none(times(id)));
  }

  /** A trip's first departure, in seconds after its service day's midnight. */
  int start(String id) {
    return times(id).starts().stream().findFirst().orElse(0) + times(id).calls().get(0).departure();
  }

  private ScheduledTime last(String id, Function<Retiming, List<ScheduledTime>> calls) {
    return calls.apply(retiming(id)).stream()
        .filter(ScheduledTime::timed)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .later(start(id));
  }

  /** The trips of a date that are one bus's each. Takes the layover that a trip needs, or NaN. */
  public List<BlockTrip> work(
      LocalDate date, Collection<String> ids, ToDoubleFunction<String> needed) {
    return ids.stream()
        .filter(
            id ->
                feed.trips().containsKey(id)
                    && feed.times().containsKey(id)
                    && times(id).starts().size() == 1
                    && feed.dates().wouldRun(trip(id).service(), date))
        .map(
            id ->
                new BlockTrip(
                    trip(id).route().routeId(),
                    "",
                    id,
                    "",
                    "",
                    start(id),
                    last(id, Retiming::after).arrival(),
                    needed.applyAsDouble(id),
                    Set.of()))
        .toList();
  }

  public Feed feed() {
    return feed;
  }

  /** By trip id. */
  public Map<String, Retiming> retimed() {
    return retimed;
  }

  /** The trips still to come on retimed routes that have other times already, and keep them. */
  public SortedSet<String> otherwiseTimed() {
    return otherwiseTimed;
  }

  /** The blocks in which, on any date, a trip would now end after the next begins. */
  public SortedSet<String> overlapping() {
    return overlapping;
  }
}
