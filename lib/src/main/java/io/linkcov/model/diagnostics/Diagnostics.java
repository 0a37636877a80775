package io.linkcov.model.diagnostics;

import io.linkcov.Internal;
import io.linkcov.numeric.Loops;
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

  /**
   * Each sorted draw's distance from the median, between two that are endlessly far. They are held
   * as the bits of doubles, which have the same order and are quicker to compare.
   */
  private final long[] distances;

  public Diagnostics(int chains, int length) {
    this.chains = chains;
    this.length = length;
    half = length / 2;
    int draws = chains * length;
    scores = new double[draws];
    for (int r = 0; r < (draws + 1) / 2; r++) {
      scores[r] = Math.sqrt(2) * Erf.erfInv(2 * (r + 0.625) / (draws + 0.25) - 1);
      scores[draws - 1 - r] = -scores[r];
    }
    ranks = new Ranks(draws);
    scored = new double[draws];
    distances = new long[draws + 2];
    distances[0] = Long.MAX_VALUE;
    distances[draws + 1] = Long.MAX_VALUE;
  }

  /** Takes the draws chain after chain. */
  public Summary summarise(float[] values) {
    int count = values.length;
    ranks.sort(values);
    int[] order = ranks.order;
    float[] sorted = ranks.sorted;
    double median = quantile(0.5);
    double sum = 0;
    double squares = 0;
    for (int rank = 0; rank < count; rank++) {
      double offset = sorted[rank] - median;
      scored[order[rank]] = scores[rank];
      distances[rank + 1] = Double.doubleToRawLongBits(offset) & Long.MAX_VALUE;
      sum += offset;
      squares += offset * offset;
    }
    if (!(squares > 0 && squares < Double.POSITIVE_INFINITY)) {
      return squares == 0
          ? new Summary(median, 0, median, median, count, 1)
          : new Summary(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    Halves bulk = new Halves();
    double ess = bulk.ess();
    fold(order);
    return new Summary(
        median + sum / count,
        Math.sqrt((squares - sum * sum / count) / (count - 1)),
        quantile(0.025),
        quantile(0.975),
        ess,
        Math.max(bulk.rhat(), new Halves().rhat()));
  }

  /**
   * Scores the distances from the median, by walking through the sorted draws: outward from the
   * middle for the nearer half, and at the same time inward from the ends for the farther half.
   */
  private void fold(int[] order) {
    int count = order.length;
    int middle = (count + 1) / 2;
    int below = middle;
    int lowest = 1;
    for (int step = 0; step < middle; step++) {
      // A sign bit chooses the side, since a branch here would be mispredicted half the time.
      int highest = count - step + lowest - 1;
      int fromLow = (int) ((distances[highest] - distances[lowest]) >> 63);
      scored[order[highest + (fromLow & (lowest - highest)) - 1]] = scores[count - 1 - step];
      lowest -= fromLow;

      int above = below + step + 1;
      int up = (int) ((distances[above] - distances[below]) >> 63);
      scored[order[below + (up & (step + 1)) - 1]] = scores[step];
      below += ~up;
    }
  }

  private double quantile(double share) {
    double position = share * (ranks.sorted.length - 1);
    int below = (int) position;
    double low = ranks.sorted[below];
    return low + (position - below) * (ranks.sorted[below + 1] - low);
  }

  /** The scored chains, each cut in two. */
  private final class Halves {
    private final double[] means = new double[2 * chains];
    private final double within;
    private final double total;

    Halves() {
      int count = means.length;
      double spread = 0;
      for (int chain = 0; chain < chains; chain++) {
        spread += measure(2 * chain, 2 * chain + 1);
      }
      double sum = Loops.sum(means, 0, count);
      double squares = Loops.dot(means, means, count);
      within = spread / count / (half - 1);
      total = spread / count / half + (squares - sum * sum / count) / (count - 1);
    }

    /** Sets the means of two halves, and returns their squares about those. */
    private double measure(int early, int late) {
      int a = start(early);
      int b = start(late);
      double sumA = 0;
      double sumB = 0;
      double squaresA = 0;
      double squaresB = 0;
      for (int i = 0; i < half; i++) {
        double ofA = scored[a + i];
        double ofB = scored[b + i];
        sumA += ofA;
        sumB += ofB;
        squaresA += ofA * ofA;
        squaresB += ofB * ofB;
      }
      means[early] = sumA / half;
      means[late] = sumB / half;
      return squaresA + squaresB - (sumA * sumA + sumB * sumB) / half;
    }

    private void centre(int part) {
      double mean = means[part];
      for (int i = start(part), end = i + half; i < end; i++) {
        scored[i] -= mean;
      }
    }

    private int start(int part) {
      return part / 2 * length + (part % 2 == 0 ? 0 : length - half);
    }

    double rhat() {
      return Math.sqrt(total / within);
    }

    /**
     * Adds autocorrelations in pairs while they are positive and falling (Geyer 1992). It centres
     * each half in place.
     */
    double ess() {
      for (int part = 0; part < means.length; part++) {
        centre(part);
      }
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
