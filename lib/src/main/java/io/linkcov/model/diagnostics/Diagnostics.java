package io.linkcov.model.diagnostics;

import io.linkcov.Internal;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Summarises chains of one length by the rank-normalised split R-hat and bulk effective sample size
 * of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021). It reuses its arrays, so it serves one
 * thread.
 */
@Internal
public final class Diagnostics {

  private final int chains;
  private final int length;
  private final int half;

  /** Φ⁻¹((rank − 3/8) / (draws + 1/4)), for each rank. */
  private final double[] scores;

  private final Ranks ranks;
  private final double[] scored;

  /** Each sorted draw's distance from the median, between two that are endlessly far. */
  private final double[] distances;

  public Diagnostics(int chains, int length) {
    this.chains = chains;
    this.length = length;
    half = length / 2;
    int draws = chains * length;
    scores = new double[draws];
    Arrays.setAll(scores, r -> Math.sqrt(2) * Erf.erfInv(2 * (r + 0.625) / (draws + 0.25) - 1));
    ranks = new Ranks(draws);
    scored = new double[draws];
    distances = new double[draws + 2];
    distances[0] = Double.POSITIVE_INFINITY;
    distances[draws + 1] = Double.POSITIVE_INFINITY;
  }

  /** Takes the draws chain after chain. */
  public Summary summarise(float[] values) {

    int count = values.length;
    int[] order = ranks.order(values);
    double median = quantile(values, order, 0.5);
    double sum = 0;
    double squares = 0;
    for (int rank = 0; rank < count; rank++) {
      double offset = values[order[rank]] - median;
      scored[order[rank]] = scores[rank];
      distances[rank + 1] = Math.abs(offset);
      sum += offset;
      squares += offset * offset;
    }
    if (squares == 0) {
      return new Summary(median, 0, median, median, count, 1);
    }
    Halves bulk = new Halves();
    double ess = bulk.ess();
    fold(order);
    return new Summary(
        median + sum / count,
        Math.sqrt((squares - sum * sum / count) / (count - 1)),
        quantile(values, order, 0.025),
        quantile(values, order, 0.975),
        ess,
        Math.max(bulk.rhat(), new Halves().rhat()));
  }

  /** Scores the distances from the median, by walking outward through the sorted draws. */
  private void fold(int[] order) {
    int below = (order.length + 1) / 2;
    for (int rank = 0; rank < order.length; rank++) {
      int above = below + rank + 1;
      // The sign bit chooses the side, since a branch here would be mispredicted half the time.
      int up = (int) (Double.doubleToRawLongBits(distances[above] - distances[below]) >>> 63);
      scored[order[below + up * (rank + 1) - 1]] = scores[rank];
      below += up - 1;
    }
  }

  private static double quantile(float[] values, int[] order, double share) {
    double position = share * (values.length - 1);
    int below = (int) position;
    double low = values[order[below]];
    return low + (position - below) * (values[order[below + 1]] - low);
  }

  /** The scored chains, each cut in two, and each half centred in place on its own mean. */
  private final class Halves {
    private final double within;
    private final double total;

    Halves() {
      int count = 2 * chains;
      double sum = 0;
      double squares = 0;
      double spread = 0;
      for (int part = 0; part < count; part++) {
        int start = start(part);
        double mean = 0;
        for (int i = start; i < start + half; i++) {
          mean += scored[i];
        }
        mean /= half;
        for (int i = start; i < start + half; i++) {
          scored[i] -= mean;
          spread += scored[i] * scored[i];
        }
        sum += mean;
        squares += mean * mean;
      }
      within = spread / count / (half - 1);
      total = spread / count / half + (squares - sum * sum / count) / (count - 1);
    }

    private int start(int part) {
      return part / 2 * length + (part % 2 == 0 ? 0 : length - half);
    }

    double rhat() {
      return Math.sqrt(total / within);
    }

    /** Adds autocorrelations in pairs while they are positive and falling (Geyer 1992). */
    double ess() {
      int draws = 2 * chains * half;
      double time = -1;
      double previous = Double.POSITIVE_INFINITY;
      for (int lag = 0; lag + 1 < half; lag += 2) {
        // At lag 0 the autocorrelation is 1 by definition, a little more than the formula gives.
        double pair =
            2 - (2 * within - products(lag) / draws - (lag == 0 ? within / half : 0)) / total;
        if (pair <= 0) {
          break;
        }
        previous = Math.min(previous, pair);
        time += 2 * previous;
      }
      return draws / Math.max(time, 1 / Math.log10(draws));
    }

    /** The products at this lag and at the next, summed over all halves. */
    private double products(int lag) {
      double early = 0;
      double late = 0;
      int last = half - lag - 1;
      for (int chain = 0; chain < chains; chain++) {
        int a = start(2 * chain);
        int b = start(2 * chain + 1);
        for (int i = 0; i < last; i++) {
          early += scored[a + i] * (scored[a + i + lag] + scored[a + i + lag + 1]);
          late += scored[b + i] * (scored[b + i + lag] + scored[b + i + lag + 1]);
        }
        early += scored[a + last] * scored[a + half - 1];
        late += scored[b + last] * scored[b + half - 1];
      }
      return early + late;
    }
  }
}
