package io.linkcov.trips.pattern;

import io.linkcov.records.visit.RouteDirection;
import io.linkcov.records.visit.TripRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a route direction's patterns. The order that best explains the trips comes first. Each
 * further one must fit enough of the remaining trips better than those before it.
 */
public final class PatternFinder {
  /** The most travelled variants decide an order. All of them are then counted against it. */
  private static final int VOTING_VARIANTS = 400;

  private static final int SEEDS = 3;

  /** A scheduled order is preferred unless the logs' own explains this much more. */
  private static final double TRUST_IN_TIMETABLE = 1.1;

  private final RouteSurvey survey;
  private final List<Variant> variants;
  private final List<List<String>> scheduled;
  private final double enoughTrips;

  private PatternFinder(RouteSurvey survey, List<List<String>> timetable, TripRules rules) {
    this.survey = survey;
    variants = survey.variants();
    long trips = variants.stream().mapToLong(Variant::trips).sum();
    enoughTrips = Math.max(rules.branchTrips(), rules.branchShare() * trips);
    Set<String> seen =
        variants.stream().flatMap(v -> v.stops().stream()).collect(Collectors.toSet());
    // A log of timing points sees few of the scheduled stops, and its links run between those.
    scheduled =
        timetable.stream()
            .map(
                stops -> {
                  List<String> logged = stops.stream().filter(seen::contains).toList();
                  return 2 * logged.size() > stops.size() ? stops : logged;
                })
            .filter(stops -> stops.size() > 1)
            .toList();
  }

  /** The patterns, the most travelled first. There are none where no trip has two stops. */
  public static List<StopPattern> find(
      RouteDirection route, RouteSurvey survey, ScheduledOrders timetable, TripRules rules) {
    PatternFinder finder =
        new PatternFinder(survey, timetable.of(route.routeId(), survey.dates()), rules);
    List<StopPattern> patterns = new ArrayList<>();
    for (StopOrder order : finder.ranked(finder.orders())) {
      patterns.add(
          new StopPattern(
              new PatternId(route.routeId(), route.direction(), patterns.size() + 1),
              order,
              order.stops().stream()
                  .map(
                      stop ->
                          survey
                              .name(stop)
                              .orElseGet(() -> timetable.name(stop, survey.dates().last())))
                  .toList(),
              survey.byDepartures(),
              survey.layovers()));
    }
    return patterns;
  }

  private List<StopOrder> orders() {
    List<StopOrder> orders = new ArrayList<>();
    Map<Variant, Long> unexplained = new LinkedHashMap<>();
    variants.forEach(variant -> unexplained.put(variant, Long.MAX_VALUE));
    while (!unexplained.isEmpty()) {
      List<Variant> voters = unexplained.keySet().stream().limit(VOTING_VARIANTS).toList();
      Candidate best = best(voters, orders.isEmpty());
      long gained = 0;
      for (Map.Entry<Variant, Long> entry : unexplained.entrySet()) {
        long misfit = best.misfit(entry.getKey());
        if (misfit < entry.getValue()) {
          gained += orders.isEmpty() || misfit == 0 ? entry.getKey().trips() : 0;
          entry.setValue(misfit);
        }
      }
      boolean known = orders.stream().anyMatch(order -> order.stops().equals(best.order.stops()));
      if (known || (!orders.isEmpty() && gained < enoughTrips)) {
        break;
      }
      orders.add(best.order);
      unexplained.values().removeIf(misfit -> misfit == 0);
    }
    return orders;
  }

  private record Candidate(StopOrder order, Shortcuts shortcuts, double trust) {
    long misfit(Variant variant) {
      int[] match = order.match(variant.stops());
      return Arrays.stream(match).filter(p -> p == StopOrder.OFF).count()
          + shortcuts.takenBy(match);
    }

    /** The stops that it explains, with those of the trips that leave it counting for little. */
    double score(List<Variant> voters) {
      double score = 0;
      for (Variant variant : voters) {
        long misfit = misfit(variant);
        score +=
            variant.trips()
                * (variant.stops().size() - misfit)
                / Math.pow(1.0 + (double) misfit, 2);
      }
      return trust * score;
    }
  }

  private Candidate best(List<Variant> voters, boolean first) {
    Map<List<String>, Double> trust = new LinkedHashMap<>();
    scheduled.forEach(stops -> trust.put(stops, TRUST_IN_TIMETABLE));
    Consensus consensus = new Consensus(voters);
    Stream.of(
            voters.stream().limit(SEEDS).map(Variant::stops),
            bestSupported(voters),
            survey.numberedOrder().filter(order -> first).stream())
        .flatMap(seeds -> seeds)
        .distinct()
        .forEach(seed -> trust.putIfAbsent(consensus.from(seed), 1.0));
    Candidate best = null;
    double bestScore = 0;
    for (Map.Entry<List<String>, Double> entry : trust.entrySet()) {
      StopOrder order = new StopOrder(entry.getKey());
      Candidate candidate =
          new Candidate(order, new Shortcuts(order, voters, enoughTrips), entry.getValue());
      // Of two orders that explain the same, the shorter claims less.
      double score = candidate.score(voters) - 1e-6 * order.size();
      if (best == null || score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** The variants whose links the most trips drive: long ones along the main road. */
  private static Stream<List<String>> bestSupported(List<Variant> voters) {
    Map<List<String>, Long> tripsByLink = new HashMap<>();
    voters.forEach(v -> links(v).forEach(link -> tripsByLink.merge(link, v.trips(), Long::sum)));
    Map<List<String>, Long> support = new LinkedHashMap<>();
    voters.forEach(
        v ->
            support.put(v.stops(), links(v).mapToLong(l -> tripsByLink.getOrDefault(l, 0L)).sum()));
    return support.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(SEEDS)
        .map(Map.Entry::getKey);
  }

  private static Stream<List<String>> links(Variant variant) {
    List<String> stops = variant.stops();
    return IntStream.range(1, stops.size()).mapToObj(i -> stops.subList(i - 1, i + 1)).distinct();
  }

  private List<StopOrder> ranked(List<StopOrder> orders) {
    long[] trips = new long[orders.size()];
    for (Variant variant : variants) {
      long[] distances = orders.stream().mapToLong(o -> o.distance(variant.stops())).toArray();
      long nearest = Arrays.stream(distances).min().orElse(0);
      for (int i = 0; i < trips.length; i++) {
        trips[i] += distances[i] == nearest ? variant.trips() : 0;
      }
    }
    return IntStream.range(0, trips.length)
        .boxed()
        .sorted(Comparator.comparingLong(i -> -trips[i]))
        .map(orders::get)
        .toList();
  }
}
