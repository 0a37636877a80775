package io.linkcov.trips.match;

import io.linkcov.numeric.Assignment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rule that a scheduled trip is driven once a day. Buses take trips so that all together are
 * least far from their times.
 */
public final class OneToOne {
  /** Without an id, no bus is taken to be later than this many seconds. */
  public static final int LATEST = 1800;

  /** Why a bus that gets no trip has none. */
  static final String LEFT_OVER = "was one bus more than the timetable has trips at that time";

  /**
   * Buses leave late far more often than early: the usual limits of "on time" are as one to five.
   */
  private static final int EARLY_WEIGHT = 5;

  /** A scheduled trip that a bus may have driven. */
  public interface Option {
    /** It is equal for all buses that may have driven that trip on that date. */
    Object departure();

    /** How unlike that trip the bus ran, in seconds. */
    double misfit();

    /** Whether the bus carried its id. */
    boolean named();
  }

  private OneToOne() {}

  /** How unlike a scheduled trip it is to run so many seconds behind it. */
  public static double distance(double delay) {
    return Math.max(delay, -EARLY_WEIGHT * delay);
  }

  /** Takes each bus's options, and returns what each gets. */
  public static <T extends Option> List<Optional<T>> choose(List<List<T>> buses) {
    Map<Object, Integer> columns = new HashMap<>();
    buses.forEach(
        options ->
            options.forEach(option -> columns.putIfAbsent(option.departure(), columns.size())));
    double[][] costs = new double[buses.size()][columns.size() + buses.size()];
    for (int bus = 0; bus < costs.length; bus++) {
      Arrays.fill(costs[bus], Double.POSITIVE_INFINITY);
      List<T> options = buses.get(bus);
      // To drive none costs a little more than the worst trip that a bus may take.
      costs[bus][columns.size() + bus] =
          1 + options.stream().mapToDouble(OneToOne::cost).reduce(cost(LATEST), Math::max);
      for (T option : options) {
        costs[bus][Objects.requireNonNull(columns.get(option.departure()))] = cost(option);
      }
    }
    int[] chosen = Assignment.cheapest(costs, columns.size() + buses.size());
    return IntStream.range(0, chosen.length)
        .mapToObj(
            bus ->
                buses.get(bus).stream()
                    .filter(option -> Objects.equals(columns.get(option.departure()), chosen[bus]))
                    .findFirst())
        .toList();
  }

  /** An id outweighs any time. */
  private static double cost(Option option) {
    return cost(option.misfit()) - (option.named() ? 1000.0 * LATEST : 0);
  }

  /** It bends up a little, so that two late buses keep their order. */
  private static double cost(double misfit) {
    return misfit * (1 + misfit / (100.0 * LATEST));
  }
}
