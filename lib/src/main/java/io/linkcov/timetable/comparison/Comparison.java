package io.linkcov.timetable.comparison;

import io.linkcov.timetable.fleet.BlockTrip;
import io.linkcov.timetable.fleet.Fleet;
import io.linkcov.timetable.fleet.Turn;
import io.linkcov.timetable.history.DayTypeNames;
import io.linkcov.timetable.publishing.RetimedFeed;
import io.linkcov.timetable.publishing.Retiming;
import io.linkcov.timetable.publishing.Transfer;
import io.linkcov.timetable.trial.FeedWeek;
import io.linkcov.trips.pattern.PatternId;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the timetables would bring on all patterns together, and what they would cost. */
public final class Comparison {
  /** One of the run's scheduled trips. */
  public record TripKey(String route, String dayType, String id, int start) {}

  /** What a timetable needs on one route and type of day. */
  public record Need(Plan plan, String route, String dayType, Fleet fleet) {}

  /** The same on several routes, beside the current timetable's on those of them that it has. */
  public record Cost(Plan plan, String dayType, Fleet fleet, Fleet current) {}

  private record Tried(GivenFeed given, FeedWeek week, RetimedFeed times) {}

  private final List<DayOutcome> days;
  private final Map<Plan, Tried> feeds = new EnumMap<>(Plan.class);
  private final Map<Plan, List<Turn>> turns = new EnumMap<>(Plan.class);
  private final Map<Plan, List<Transfer.Broken>> broken = new EnumMap<>(Plan.class);
  private final List<Need> needs = new ArrayList<>();

  /** Takes the feeds that were tried, the proposal's times by trip id, and the log's blocks. */
  public Comparison(
      List<DayOutcome> days,
      TrialSetting setting,
      Map<Plan, GivenFeed> given,
      Map<String, Retiming> retimed,
      Map<TripKey, String> loggedBlocks) {
    this.days =
        days.stream()
            .sorted(Comparator.comparing(DayOutcome::pattern).thenComparing(DayOutcome::dayType))
            .toList();
    for (Plan plan : plans()) {
      GivenFeed feed = given.get(plan == Plan.DRAFT ? plan : Plan.CURRENT);
      FeedWeek week = plan == Plan.DRAFT ? setting.draft() : setting.feed();
      if (feed != null && week != null) {
        Map<String, Set<DayOfWeek>> tried = new HashMap<>();
        work(plan)
            .forEach(
                trip ->
                    tried
                        .computeIfAbsent(trip.tripId(), any -> EnumSet.noneOf(DayOfWeek.class))
                        .addAll(trip.days()));
        RetimedFeed times =
            new RetimedFeed(
                week.feeds().timetable().feeds().get(0),
                plan == Plan.PROPOSED ? retimed : Map.of(),
                tried,
                feed.blocks(),
                week.end());
        feeds.put(plan, new Tried(feed, week, times));
        broken.put(plan, Transfer.broken(feed.transfers(), times));
      }
      Tried tried = feeds.get(plan);
      turns.put(
          plan,
          tried != null && !tried.given.blocks().isEmpty()
              ? turns(plan, tried)
              : turns(plan, plan == Plan.DRAFT ? Map.of() : loggedBlocks));
      this.days.stream()
          .filter(day -> day.plans().containsKey(plan))
          .collect(
              Collectors.groupingBy(
                  day -> day.pattern().routeId(), TreeMap::new, Collectors.toList()))
          .forEach(
              (route, ofRoute) ->
                  ofRoute.stream()
                      .map(DayOutcome::dayType)
                      .distinct()
                      .sorted()
                      .forEach(
                          type ->
                              needs.add(new Need(plan, route, type, fleet(plan, ofRoute, type)))));
    }
  }

  /** Where only one direction keeps its Fridays apart, the other runs its weekdays' trips then. */
  private static Fleet fleet(Plan plan, List<DayOutcome> ofRoute, String type) {
    Map<PatternId, DayOutcome> chosen = new TreeMap<>();
    ofRoute.stream()
        .filter(day -> day.dayType().equals(type) || DayTypeNames.isWeeklyOf(type, day.dayType()))
        .forEach(day -> chosen.put(day.pattern(), day));
    return Fleet.of(chosen.values().stream().flatMap(day -> day.of(plan).work().stream()).toList());
  }

  private Stream<BlockTrip> work(Plan plan) {
    return days.stream().flatMap(day -> day.of(plan).work().stream());
  }

  private List<Turn> turns(Plan plan, Map<TripKey, String> blocks) {
    SortedMap<String, List<BlockTrip>> byType = new TreeMap<>();
    days.forEach(
        day ->
            byType
                .computeIfAbsent(day.dayType(), any -> new ArrayList<>())
                .addAll(day.of(plan).work()));
    return byType.entrySet().stream()
        .flatMap(
            day ->
                Turn.of(
                    day.getKey(),
                    day.getValue(),
                    trip ->
                        blocks.getOrDefault(
                            new TripKey(trip.route(), day.getKey(), trip.tripId(), trip.start()),
                            ""))
                    .stream())
        .toList();
  }

  /** A block may go on along routes that were not tried. A turn counts once for each day type. */
  private List<Turn> turns(Plan plan, Tried tried) {
    Map<List<Object>, Double> needed = new HashMap<>();
    work(plan)
        .forEach(
            trip ->
                trip.days().forEach(day -> needed.put(List.of(trip.tripId(), day), trip.needed())));
    Map<String, String> blocks = tried.given.blocks();
    SortedMap<DayOfWeek, List<BlockTrip>> byDay = new TreeMap<>();
    blocks.keySet().stream()
        .collect(
            Collectors.groupingBy(
                id -> tried.given.feed().trip(id).map(trip -> trip.route().routeId()).orElse("")))
        .forEach(
            (route, ids) ->
                tried
                    .week
                    .dates(route)
                    .forEach(
                        date ->
                            byDay
                                .computeIfAbsent(date.getDayOfWeek(), any -> new ArrayList<>())
                                .addAll(
                                    tried.times.work(
                                        date,
                                        ids,
                                        id ->
                                            needed.getOrDefault(
                                                List.of(id, date.getDayOfWeek()), Double.NaN)))));
    Map<List<String>, Turn> once = new LinkedHashMap<>();
    byDay.forEach(
        (day, trips) ->
            Turn.of(
                    Objects.requireNonNull(tried.week.calendar().dayTypes().get(day)),
                    trips,
                    trip -> blocks.getOrDefault(trip.tripId(), ""))
                .forEach(
                    turn ->
                        once.putIfAbsent(
                            List.of(turn.dayType(), turn.trip().tripId(), turn.next().tripId()),
                            turn)));
    return List.copyOf(once.values());
  }

  /** In the order of the patterns. */
  public List<DayOutcome> days() {
    return days;
  }

  /** The timetables that have any trip. */
  public List<Plan> plans() {
    return Arrays.stream(Plan.values())
        .filter(plan -> days.stream().anyMatch(day -> day.plans().containsKey(plan)))
        .toList();
  }

  /** The feed with the proposed times. */
  public Optional<RetimedFeed> proposedFeed() {
    return Optional.ofNullable(feeds.get(Plan.PROPOSED)).map(Tried::times);
  }

  /** All turns of its blocks. */
  public List<Turn> turns(Plan plan) {
    return turns.getOrDefault(plan, List.of());
  }

  /** Those that lack most come first. */
  public List<Turn> shortTurns(Plan plan) {
    return turns(plan).stream()
        .filter(turn -> turn.shortBy() > 0)
        .sorted(Comparator.comparingDouble(Turn::shortBy).reversed())
        .toList();
  }

  public List<Transfer.Broken> brokenTransfers(Plan plan) {
    return broken.getOrDefault(plan, List.of());
  }

  public List<Need> needs() {
    return needs;
  }

  public SortedSet<String> routes(Plan plan) {
    return needs.stream()
        .filter(need -> need.plan == plan)
        .map(Need::route)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** For each day type and timetable, on some routes. A route that a draft lacks is no saving. */
  public static List<Cost> costs(List<Need> needs) {
    List<Cost> costs = new ArrayList<>();
    for (String type : needs.stream().map(Need::dayType).distinct().sorted().toList()) {
      for (Plan plan : needs.stream().map(Need::plan).distinct().sorted().toList()) {
        Set<String> routes =
            needs.stream()
                .filter(need -> need.plan == plan)
                .map(Need::route)
                .collect(Collectors.toSet());
        Function<Plan, Fleet> total =
            of ->
                needs.stream()
                    .filter(
                        need ->
                            need.plan == of
                                && need.dayType.equals(type)
                                && routes.contains(need.route))
                    .map(Need::fleet)
                    .reduce(Fleet.NONE, Fleet::plus);
        costs.add(new Cost(plan, type, total.apply(plan), total.apply(Plan.CURRENT)));
      }
    }
    return costs;
  }
}
