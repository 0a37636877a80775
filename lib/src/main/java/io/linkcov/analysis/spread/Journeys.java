package io.linkcov.analysis.spread;

import io.linkcov.Internal;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import java.util.List;

/** The journeys that one trip measured: the times between any two stops joined by its spans. */
@Internal
public final class Journeys {
  /** Takes the time of the links from first to last. */
  public interface Visitor {
    void visit(int firstLink, int lastLink, double seconds);
  }

  /** A route with few journeys of some length is taken to have a mild skew. */
  private static final double PRIOR_SKEW = 0.5;

  /**
   * That skew is worth this many journeys: a sample of 30 gives a skew to within √(6/30) = 0.45.
   */
  private static final double PRIOR_JOURNEYS = 30;

  /**
   * A sample of n from a long tail shows too little skew. Hazen (1930) multiplies it by 1 + 8.5/n.
   */
  private static final double SKEW_BIAS = 8.5;

  /** A third moment of fewer is noise. */
  private static final int FEWEST_JOURNEYS = 5;

  /** An exponential's. With more, a gamma would be most likely at its very start. */
  private static final double MOST_SKEW = 2;

  private Journeys() {}

  public static void of(List<Span> spans, Visitor visitor) {
    for (int from = 0; from < spans.size(); from++) {
      double seconds = 0;
      for (int to = from; to < spans.size(); to++) {
        if (to > from && spans.get(to).firstLink() != spans.get(to - 1).lastLink() + 1) {
          break;
        }
        seconds += spans.get(to).seconds();
        visitor.visit(spans.get(from).firstLink(), spans.get(to).lastLink(), seconds);
      }
    }
  }

  /** The typical skew of a route's journeys of each length. Entry 0 is for one link. */
  public static double[] skews(int links, List<Observation> trips) {
    double[][][] powers = new double[links][links][4];
    for (Observation trip : trips) {
      of(
          trip.spans(),
          (first, last, seconds) -> {
            double[] sums = powers[last - first][first - 1];
            sums[0]++;
            sums[1] += seconds;
            sums[2] += seconds * seconds;
            sums[3] += seconds * seconds * seconds;
          });
    }
    double[] skews = new double[links];
    for (int length = 0; length < links; length++) {
      double weight = PRIOR_JOURNEYS;
      double total = weight * PRIOR_SKEW;
      for (double[] sums : powers[length]) {
        double count = sums[0];
        double mean = sums[1] / count;
        double variance = sums[2] / count - mean * mean;
        if (count >= FEWEST_JOURNEYS && variance > 1e-6 * mean * mean) {
          double skew =
              (sums[3] / count - 3 * mean * variance - mean * mean * mean)
                  / Math.pow(variance, 1.5);

          total += count * skew * (1 + SKEW_BIAS / count);
          weight += count;
        }
      }
      skews[length] = Math.max(0, Math.min(MOST_SKEW, total / weight));
    }
    return skews;
  }
}
