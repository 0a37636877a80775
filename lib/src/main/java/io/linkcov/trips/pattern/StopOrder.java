package io.linkcov.trips.pattern;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stops in order, and how another list of stops fits them. A stop may occur more than once. */
public final class StopOrder implements Serializable {
  private static final long serialVersionUID = 1;

  public static final int OFF = -1;

  // A match outweighs any skips, and a skip outweighs any preference for early stops.
  private static final long MATCH = 1L << 44;
  private static final long SKIP = 1L << 22;

  /** A real route passes a stop a few times at most. The cap bounds the work on a broken one. */
  private static final int MOST_REPEATS = 6;

  private static final int[] NOWHERE = {};

  private final List<String> stops;
  private final Map<String, int[]> positions = new HashMap<>();

  public StopOrder(List<String> stops) {
    this.stops = List.copyOf(stops);
    for (int position = 0; position < stops.size(); position++) {
      int[] known = positionsOf(stops.get(position));
      if (known.length < MOST_REPEATS) {
        int[] more = Arrays.copyOf(known, known.length + 1);
        more[known.length] = position;
        positions.put(stops.get(position), more);
      }
    }
  }

  /** These stops, less any that only repeats the one before it. */
  static List<String> withoutRepeats(List<String> stops) {
    return IntStream.range(0, stops.size())
        .filter(i -> i == 0 || !stops.get(i).equals(stops.get(i - 1)))
        .mapToObj(stops::get)
        .toList();
  }

  public List<String> stops() {
    return stops;
  }

  public int size() {
    return stops.size();
  }

  public int[] positionsOf(String stop) {
    return positions.getOrDefault(stop, NOWHERE);
  }

  /**
   * Each served stop's position, or {@link #OFF}: the longest match that keeps both orders. Of two
   * stops that came in the wrong order, the earlier in this order is kept.
   */
  public int[] match(List<String> served) {
    int[] match = new int[served.size()];
    int last = OFF;
    for (int i = 0; i < match.length; i++) {
      int[] places = positionsOf(served.get(i));
      if (places.length > 1 || (places.length == 1 && places[0] <= last)) {
        return bestMatch(served);
      }
      match[i] = places.length == 0 ? OFF : places[0];
      last = Math.max(last, match[i]);
    }
    return match;
  }

  private record Step(
      int index, int position, boolean repeats, long score, @Nullable Step before) {}

  private int[] bestMatch(List<String> served) {
    List<Step> steps = new ArrayList<>();
    Step best = null;
    for (int i = 0; i < served.size(); i++) {
      int[] places = positionsOf(served.get(i));
      int earlier = steps.size();
      for (int position : places) {
        long score = 0;
        Step before = null;
        for (Step step : steps.subList(0, earlier)) {
          boolean choice = step.repeats || places.length > 1;
          long through = step.score - (choice ? SKIP * (position - step.position - 1) : 0);
          if (step.position < position && through > score) {
            score = through;
            before = step;
          }
        }
        Step step = new Step(i, position, places.length > 1, score + MATCH - position, before);
        steps.add(step);
        best = best == null || step.score > best.score ? step : best;
      }
    }
    int[] match = new int[served.size()];
    Arrays.fill(match, OFF);
    for (Step step = best; step != null; step = step.before) {
      match[step.index] = step.position;
    }
    return match;
  }

  /** Whether it has all these stops, in their order. */
  boolean holds(List<String> served) {
    return Arrays.stream(match(served)).noneMatch(position -> position == OFF);
  }

  /** How badly served stops fit: first by how many are off, and then by how many are skipped. */
  long distance(List<String> served) {
    long distance = 0;
    int last = OFF;
    for (int position : match(served)) {
      if (position == OFF) {
        distance += SKIP;
      } else {
        distance += last == OFF ? 0 : position - last - 1;
        last = position;
      }
    }
    return distance;
  }
}
