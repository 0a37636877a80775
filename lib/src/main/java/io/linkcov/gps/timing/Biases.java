package io.linkcov.gps.timing;

import io.linkcov.gps.way.StopOffsets;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * How late the times come out at each stop, as a share of the gap between positions. A bus that
 * reports by the clock passes a stop, on average, half way through a gap, so any other average is a
 * bias.
 *
 * @param ofStops by {@link #key}
 * @param ofKinds for any other first stop, stop on the way, and last stop
 */
public record Biases(Map<StreetLink, Double> ofStops, double[] ofKinds) implements Serializable {
  private static final int KINDS = 3;

  /** A bias is taken in full only after many more crossings than this: true ones are about 0.02. */
  private static final double PRIOR_CROSSINGS = 150;

  /**
   * A larger one is no bias: such buses report when they leave or reach a stop, and not by the
   * clock.
   */
  private static final double MOST = 0.2;

  /** The link that ends at a stop. A first stop's has no start, and a last stop's no end. */
  static StreetLink key(StopOffsets marks, int stop) {
    return stop == 0
        ? new StreetLink("", marks.stops()[0])
        : stop == marks.links()
            ? new StreetLink(marks.stops()[stop], "")
            : StreetLink.of(marks, stop - 1);
  }

  private static int kind(StreetLink key) {
    return key.from().isEmpty() ? 0 : key.to().isEmpty() ? 2 : 1;
  }

  /**
   * How far through its gap a stop is passed, on average. Where only the share p of the buses is
   * seen at a terminus, they report there for the share p of a gap: the last of it at the last
   * stop, and the first of it at the first.
   */
  static double usualShare(StreetLink key, double seen) {
    return key.to().isEmpty() ? 1 - seen / 2 : seen / 2;
  }

  /**
   * Takes each stop's crossings, and the sum of their shares less the usual one. A stop leans on
   * the others of its kind.
   */
  static Biases of(SortedMap<StreetLink, double[]> sums) {
    double[] crossings = new double[KINDS];
    double[] excess = new double[KINDS];
    sums.forEach(
        (key, sum) -> {
          crossings[kind(key)] += sum[0];
          excess[kind(key)] += sum[1];
        });
    double[] ofKinds =
        IntStream.range(0, KINDS)
            .mapToDouble(kind -> mean(crossings[kind], excess[kind], 0))
            .toArray();
    Map<StreetLink, Double> ofStops = new HashMap<>();
    sums.forEach(
        (key, sum) -> {
          double others = mean(crossings[kind(key)] - sum[0], excess[kind(key)] - sum[1], 0);
          ofStops.put(key, mean(sum[0], sum[1], others));
        });
    return new Biases(ofStops, ofKinds);
  }

  private static double mean(double crossings, double excess, double usual) {
    return Math.abs(excess) > MOST * crossings
        ? usual
        : (excess + PRIOR_CROSSINGS * usual) / (crossings + PRIOR_CROSSINGS);
  }

  double seconds(Crossing crossing, StopOffsets marks) {
    StreetLink key = key(marks, crossing.stop());
    return ofStops.getOrDefault(key, ofKinds[kind(key)]) * crossing.gap();
  }
}
