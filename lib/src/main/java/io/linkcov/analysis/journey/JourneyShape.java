package io.linkcov.analysis.journey;

import io.linkcov.numeric.Loops;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;

/** A distribution of mean 0 and variance 1, as a smoothed histogram. */
public final class JourneyShape implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The cells reach from 6 sds below the mean to 14 above. What lies further counts at the edge.
   */
  private static final double FIRST = -6;

  private static final double WIDTH = 0.1;
  static final int CELLS = 200;

  /** With few journeys, a shape is a gamma's of this skew, which is about that of real ones. */
  private static final double PRIOR_SKEW = 0.5;

  /**
   * That is worth this many journeys: 100 give a skew to within √(6/100) = 0.25, by which routes
   * differ.
   */
  private static final double PRIOR_JOURNEYS = 100;

  private static final double[] PRIOR = prior();

  /** The share below each cell, and one more entry for the end. */
  private final double[] below = new double[CELLS + 1];

  private final double mean;
  private final double sd;

  private static double[] prior() {
    double shape = 4 / (PRIOR_SKEW * PRIOR_SKEW);
    GammaDistribution gamma = new GammaDistribution(null, shape, 1, 1e-6);
    return IntStream.range(0, CELLS)
        .mapToDouble(
            cell ->
                gamma.density(shape + Math.sqrt(shape) * middle(cell)) * Math.sqrt(shape) * WIDTH)
        .toArray();
  }

  private static double middle(int cell) {
    return FIRST + (cell + 0.5) * WIDTH;
  }

  static int cell(double score) {
    return (int) Math.max(0, Math.min(CELLS - 1.0, (score - FIRST) / WIDTH));
  }

  /** Takes the standard scores by cell, and how many independent journeys they are worth. */
  JourneyShape(double[] counts, double journeys) {
    double[] shares = new double[CELLS];
    Loops.add(shares, CELLS, PRIOR_JOURNEYS, PRIOR);
    double weight = journeys / Math.max(1, Loops.sum(counts, 0, CELLS));
    // The bandwidth that suits a distribution function goes as the cube root (Azzalini 1981).
    double bandwidth = 1 / Math.cbrt(journeys + 1) / WIDTH;
    double[] kernel =
        IntStream.rangeClosed(0, (int) (3 * bandwidth))
            .mapToDouble(gap -> Math.exp(-gap * gap / (2 * bandwidth * bandwidth)))
            .toArray();
    Loops.scale(kernel, weight / (2 * Loops.sum(kernel, 0, kernel.length) - 1));
    for (int cell = 0; cell < CELLS; cell++) {
      for (int gap = 1 - kernel.length; counts[cell] > 0 && gap < kernel.length; gap++) {
        shares[Math.max(0, Math.min(CELLS - 1, cell + gap))] +=
            counts[cell] * kernel[Math.abs(gap)];
      }
    }
    Loops.scale(shares, 1 / Loops.sum(shares, 0, CELLS));
    double sum = 0;
    double squares = WIDTH * WIDTH / 12;
    for (int cell = 0; cell < CELLS; cell++) {
      below[cell + 1] = below[cell] + shares[cell];
      sum += shares[cell] * middle(cell);
      squares += shares[cell] * middle(cell) * middle(cell);
    }
    mean = sum;
    sd = Math.sqrt(squares - sum * sum);
  }

  /** The share that lies below a standard score. */
  double below(double score) {
    double place = (mean + sd * score - FIRST) / WIDTH;
    int cell = (int) place;
    return place <= 0
        ? 0
        : cell >= CELLS ? 1 : below[cell] + (place - cell) * (below[cell + 1] - below[cell]);
  }

  public double quantile(double share) {
    int found = Arrays.binarySearch(below, share);
    int cell = Math.min(CELLS - 1, found >= 0 ? found : -found - 2);
    double width = below[cell + 1] - below[cell];
    return (FIRST + WIDTH * (cell + (width > 0 ? (share - below[cell]) / width : 0)) - mean) / sd;
  }

  /**
   * That of the gamma whose 90% interval is as lopsided. By Cornish and Fisher, its two ends add up
   * to skew·(z² − 1)/3 sds. A third moment would go by the few worst trips.
   */
  public double skew() {
    double normal = 1.645;
    return Math.max(0, 3 * (quantile(0.05) + quantile(0.95)) / (normal * normal - 1));
  }
}
