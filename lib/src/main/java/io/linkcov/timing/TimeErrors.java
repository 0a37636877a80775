package io.linkcov.timing;

import io.linkcov.way.Marks;
import java.io.Serializable;
import java.util.Map;

/**
 * How wrong the times are that positions give to stops.
 *
 * @param rates by the link that ends at a stop: how fast the variance of a bus's delay grows there,
 *     in square seconds a second
 * @param cityRate the same for any other stop
 * @param biases how late the times come out, as a share of the gap: at a first stop, one on the
 *     way, and a last
 */
public record TimeErrors(Map<StreetLink, Double> rates, double cityRate, double[] biases)
    implements Serializable {
  /** A first stop, one on the way, and a last. */
  static final int KINDS = 3;

  public static final TimeErrors NONE = new ErrorSums().errors();

  static int kindOf(Crossing crossing, Marks marks) {
    return crossing.stop() == 0 ? 0 : crossing.stop() < marks.links() ? 1 : 2;
  }

  double bias(Crossing crossing, Marks marks) {
    return biases[kindOf(crossing, marks)] * crossing.gap();
  }

  /** The factor from the sd of a crossing's bridge to that of its error, in seconds. */
  double scale(Crossing crossing, Marks marks) {
    // An end of the way takes the rate of the stop next to it.
    int link = Math.max(0, Math.min(crossing.stop() - 1, marks.links() - 2));
    double rate = rates.getOrDefault(StreetLink.of(marks, link), cityRate);
    // A moment that may lie anywhere in the gap has the variance gap²/12, and no error has more.
    return Math.sqrt(
        Math.min(
            rate,
            crossing.gap()
                * crossing.gap()
                / 12
                / Math.max(crossing.variance(), Double.MIN_NORMAL)));
  }
}
