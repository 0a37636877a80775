package io.linkcov.trips.pattern;

import io.linkcov.numeric.RobustSpread;
import io.linkcov.records.visit.Trip;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Grows one trip's stops into the order that many trips agree on. Stops that other trips serve in a
 * gap are put in, and stops that few trips serve are taken out. So no trip has to be complete.
 */
final class Consensus {
  /** A stop belongs where it is served this often, relative to the route's typical stop. */
  private static final double INNER_SHARE = 0.15;

  /** An end belongs where this share of the trips reach it. Fewer are runs to and from a depot. */
  private static final double END_SHARE = 0.06;

  /** Among this many trips, what only one does is an accident. */
  private static final int CROWD = 5;

  private static final int MOST_ROUNDS = 30;

  private final List<Variant> variants;

  /** For each stop, the variants that serve it. */
  private final Map<String, BitSet> servedBy = new HashMap<>();

  private final Set<String> servedTwice = new HashSet<>();

  Consensus(List<Variant> variants) {
    this.variants = variants;
    for (int i = 0; i < variants.size(); i++) {
      for (String stop : variants.get(i).stops()) {
        BitSet serving = servedBy.computeIfAbsent(stop, s -> new BitSet());
        if (serving.get(i)) {
          servedTwice.add(stop);
        }
        serving.set(i);
      }
    }
  }

  List<String> from(List<String> seed) {
    Set<List<String>> tried = new HashSet<>();
    List<String> stops = seed;
    while (tried.size() < MOST_ROUNDS && tried.add(stops) && stops.size() <= Trip.MAX_STOPS) {
      List<String> next = new Votes(new Votes(stops).grown()).pruned();
      stops = next.size() < 2 ? stops : next;
    }
    return stops;
  }

  /** What the trips that could be on an order say of it. Gap g lies before stop g. */
  private final class Votes {
    private final List<String> stops;
    private final long[] served;
    private final long[] passing;
    private final long[] witnesses;
    private final Map<Integer, Map<List<String>, Long>> extras = new HashMap<>();

    Votes(List<String> stops) {
      this.stops = stops;
      served = new long[stops.size()];
      passing = new long[stops.size()];
      witnesses = new long[stops.size() + 1];
      StopOrder order = new StopOrder(stops);
      for (Variant variant : variants) {
        int[] match = order.match(variant.stops());
        List<Gap> gaps = gaps(variant.stops(), match);
        if (runsAlong(order, variant.stops(), match)
            && gaps.stream().noneMatch(this::leavesTheOrder)) {
          count(gaps, variant.trips());
        }
      }
    }

    /** Between two matched positions, or one and an end, a trip served these other stops. */
    private record Gap(int after, int before, List<String> others) {}

    private List<Gap> gaps(List<String> trip, int[] match) {
      List<Gap> gaps = new ArrayList<>();
      int last = -1;
      int lastPosition = -1;
      for (int i = 0; i <= match.length; i++) {
        int position = i == match.length ? stops.size() : match[i];
        if (position != StopOrder.OFF) {
          gaps.add(new Gap(lastPosition, position, trip.subList(last + 1, i)));
          last = i;
          lastPosition = position;
        }
      }
      return gaps;
    }

    /** Stops in the place of others that no trip serves with them are a branch or a detour. */
    private boolean leavesTheOrder(Gap gap) {
      List<String> skipped = stops.subList(gap.after + 1, gap.before);
      return !gap.others.isEmpty()
          && !skipped.isEmpty()
          && gap.others.stream().noneMatch(a -> skipped.stream().anyMatch(b -> together(a, b)));
    }

    private void count(List<Gap> gaps, long trips) {
      for (Gap gap : gaps) {
        if (gap.before == gap.after + 1) {
          witnesses[gap.before] += trips;
          if (!gap.others.isEmpty() && gap.others.stream().noneMatch(this::onlyMoved)) {
            extras
                .computeIfAbsent(gap.before, g -> new HashMap<>())
                .merge(gap.others, trips, Long::sum);
          }
        }
        if (gap.before < stops.size()) {
          served[gap.before] += trips;
        }
      }
      for (int stop = gaps.get(0).before; stop <= gaps.get(gaps.size() - 1).after; stop++) {
        passing[stop] += trips;
      }
    }

    /** A stop of the order that trips serve elsewhere, and not again, is another pattern's. */
    private boolean onlyMoved(String stop) {
      return stops.contains(stop) && !servedTwice.contains(stop);
    }

    List<String> grown() {
      List<String> grown = new ArrayList<>();
      for (int gap = 0; gap <= stops.size(); gap++) {
        Map<List<String>, Long> votes = extras.getOrDefault(gap, Map.of());
        if (votes.values().stream().mapToLong(n -> n).sum() >= END_SHARE * witnesses[gap]) {
          votes.entrySet().stream()
              .max(
                  Map.Entry.<List<String>, Long>comparingByValue()
                      .thenComparing(vote -> vote.getKey().size())
                      .thenComparing(Map.Entry::getKey, Variant.BY_STOPS))
              .ifPresent(vote -> grown.addAll(vote.getKey()));
        }
        if (gap < stops.size()) {
          grown.add(stops.get(gap));
        }
      }
      return grown;
    }

    List<String> pruned() {
      double typical =
          RobustSpread.median(
              IntStream.range(0, served.length)
                  .mapToDouble(stop -> served[stop] / (double) Math.max(1, passing[stop]))
                  .toArray());
      long busiest = Arrays.stream(passing).max().orElse(0);
      BitSet echoes = RepeatedStops.in(stops, served);
      return IntStream.range(0, served.length)
          .filter(stop -> !echoes.get(stop))
          .filter(stop -> served[stop] >= (busiest >= CROWD ? 2 : 1))
          .filter(stop -> served[stop] >= INNER_SHARE * typical * passing[stop])
          .filter(stop -> served[stop] >= END_SHARE * typical * busiest)
          .mapToObj(stops::get)
          .toList();
    }
  }

  /**
   * In a log without directions, the way back touches the order at an end, or passes its stops in
   * reverse. It must not be joined on as more of the same trip.
   */
  private static boolean runsAlong(StopOrder order, List<String> trip, int[] match) {
    long along = Arrays.stream(match).filter(position -> position != StopOrder.OFF).count();
    long against = trip.stream().filter(stop -> order.positionsOf(stop).length > 0).count() - along;
    return along > 1 && along >= against;
  }

  /** Whether trips serve both stops, more than by the odd mistake. */
  private boolean together(String a, String b) {
    BitSet withA = servedBy.getOrDefault(a, new BitSet());
    BitSet withB = servedBy.getOrDefault(b, new BitSet());
    if (!withA.intersects(withB)) {
      return false;
    }
    BitSet both = (BitSet) withA.clone();
    both.and(withB);
    return trips(both) >= END_SHARE * Math.min(trips(withA), trips(withB));
  }

  private long trips(BitSet members) {
    long trips = 0;
    for (int i = members.nextSetBit(0); i >= 0; i = members.nextSetBit(i + 1)) {
      trips += variants.get(i).trips();
    }
    return trips;
  }
}
