package io.linkcov.model;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Summarises chains of one length by the rank-normalised split R-hat and bulk effective sample size
 * of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
 */
final class Diagnostics implements Serializable {
  private static final long serialVersionUID = 1;

  private final int chains;
  private final int length;
  private final int half;

  /** Φ⁻¹((rank − 3/8) / (draws + 1/4)), for each rank. */
  private final double[] scores;

  Diagnostics(int chains, int length) {
    this.chains = chains;
    this.length = length;
    half = length / 2;
    int draws = chains * length;
    scores = new double[draws];
    Arrays.setAll(scores, r -> Math.sqrt(2) * Erf.erfInv(2 * (r + 0.625) / (draws + 0.25) - 1));
  }

  /** Takes the draws chain after chain. */
  Marginal summarise(float[] values) {
    int count = values.length;
    int[] order = Ranks.order(values);
    double[] bulk = new double[count];
    double sum = 0;
    for (int rank = 0; rank < count; rank++) {
      bulk[order[rank]] = scores[rank];
      sum += values[rank];
    }
    double mean = sum / count;
    double squares = 0;
    for (float value : values) {
      squares += (value - mean) * (value - mean);
    }
    if (squares == 0) {
      return new Marginal(mean, 0, mean, mean, count, 1);
    }
    Halves centre = new Halves(bulk);
    Halves tails = new Halves(folded(values, order));
    return new Marginal(
        mean,
        Math.sqrt(squares / (count - 1)),
        quantile(values, order, 0.025),
        quantile(values, order, 0.975),
        centre.ess(),
        Math.max(centre.rhat(), tails.rhat()));
  }

  /** Scores of the distance from the median, found by walking outward through the sorted draws. */
  private double[] folded(float[] values, int[] order) {
    int count = values.length;
    double median = quantile(values, order, 0.5);
    double[] folded = new double[count];
    int below = (count - 1) / 2;
    int above = below + 1;
    for (int rank = 0; rank < count; rank++) {
      boolean down =
          above == count
              || (below >= 0 && median - values[order[below]] <= values[order[above]] - median);
      folded[order[down ? below-- : above++]] = scores[rank];
    }
    return folded;
  }

  private static double quantile(float[] values, int[] order, double share) {
    double position = share * (values.length - 1);
    int below = (int) position;
    double low = values[order[below]];
    return low + (position - below) * (values[order[below + 1]] - low);
  }

  /** Each chain cut in two, and each half centred on its own mean. */
  private final class Halves {
    private final double[] centred;
    private final double within;
    private final double total;

    Halves(double[] values) {
      centred = values;
      int count = 2 * chains;
      double sum = 0;
      double squares = 0;
      for (int part = 0; part < count; part++) {
        int start = start(part);
        double mean = 0;
        for (int i = start; i < start + half; i++) {
          mean += values[i];
        }
        mean /= half;
        for (int i = start; i < start + half; i++) {
          values[i] -= mean;
        }
        sum += mean;
        squares += mean * mean;
      }
      double variance = autocovariance(0);
      within = variance * half / (half - 1);
      total = variance + (squares - sum * sum / count) / (count - 1);
    }

    private int start(int part) {
      return part / 2 * length + (part % 2 == 0 ? 0 : length - half);
    }

    double rhat() {
      return Math.sqrt(total / within);
    }

    /** Adds autocorrelations in pairs while they are positive and falling (Geyer 1992). */
    double ess() {
      double time = -1;
      double previous = Double.POSITIVE_INFINITY;
      for (int lag = 0; lag + 1 < half; lag += 2) {
        double pair = (lag == 0 ? 1 : autocorrelation(lag)) + autocorrelation(lag + 1);
        if (pair <= 0) {
          break;
        }
        previous = Math.min(previous, pair);
        time += 2 * previous;
      }
      int draws = 2 * chains * half;
      return draws / Math.max(time, 1 / Math.log10(draws));
    }

    private double autocorrelation(int lag) {
      return 1 - (within - autocovariance(lag)) / total;
    }

    private double autocovariance(int lag) {
      double early = 0;
      double late = 0;
      for (int chain = 0; chain < chains; chain++) {
        int first = start(2 * chain);
        int second = start(2 * chain + 1);
        for (int i = 0; i < half - lag; i++) {
          early += centred[first + i] * centred[first + i + lag];
          late += centred[second + i] * centred[second + i + lag];
        }
      }
      return (early + late) / (2 * chains * half);
    }
  }
}
