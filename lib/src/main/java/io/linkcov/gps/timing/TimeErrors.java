package io.linkcov.gps.timing;

import io.linkcov.gps.way.StopOffsets;
import java.io.Serializable;
import java.util.Map;

/**
 * How wrong the times are that positions give to stops.
 *
 * @param rates by the link that ends at a stop: how fast the variance of a bus's delay grows there,
 *     in square seconds a second
 * @param cityRate the same for any other stop
 * @param factor the share of that variance which times on the way lose. A first stop loses all
 */
public record TimeErrors(
    Map<StreetLink, Double> rates, double cityRate, double factor, Biases biases)
    implements Serializable {

  public static final TimeErrors NONE = new ErrorSums().errors();

  /** The factor from the sd of a crossing's bridge to that of its error, in seconds. */
  double scale(Crossing crossing, StopOffsets marks) {
    // An end of the way takes the rate of the stop next to it.
    int link = Math.max(0, Math.min(crossing.stop() - 1, marks.links() - 2));
    double rate =
        (crossing.stop() == 0 ? 1 : Math.max(0, factor))
            * rates.getOrDefault(StreetLink.of(marks, link), cityRate);
    // A moment that may lie anywhere in the gap has the variance gap²/12, and no error has more.
    return Math.sqrt(
        Math.min(
            rate,
            crossing.gap()
                * crossing.gap()
                / 12
                / Math.max(crossing.variance(), Double.MIN_NORMAL)));
  }

  /**
   * Where times have too much noise, the share of d, the next link's delay less that of the link
   * before, that is added to one. Noise of the variance v lowers the two links' covariance by v,
   * and this raises it by v again.
   */
  double pull(Crossing before, Crossing middle, Crossing after) {
    return Math.max(0, -factor)
        * middle.variance()
        / (after.usual() - before.usual() + middle.gap());
  }
}
