package io.linkcov.analysis.street;

import io.linkcov.numeric.Loops;
import java.util.stream.IntStream;

/**
 * Weighted sums of some values by the quarter hour of the day, and their kernel smoothing. The day
 * is a circle, so service past midnight runs on without a seam.
 */
record DayBins(double[] weights, double[] sums) {
  static final int COUNT = 96;
  private static final double SECONDS = 86_400.0 / COUNT;

  /** Beyond three of its sds a kernel's weight is about a hundredth. */
  private static final double KERNEL_REACH = 3;

  /**
   * A Gaussian kernel whose estimate is pulled toward zero.
   *
   * @param taps its weight at each distance in bins
   * @param priorTrips the weight of that pull
   */
  record Kernel(double[] taps, double priorTrips) {
    static Kernel of(double minutes, double priorTrips) {
      double sd = 60 * minutes / SECONDS;
      return new Kernel(
          IntStream.rangeClosed(0, (int) (KERNEL_REACH * sd))
              .mapToDouble(bin -> Math.exp(-bin * bin / (2 * sd * sd)))
              .toArray(),
          priorTrips);
    }
  }

  DayBins() {
    this(new double[COUNT], new double[COUNT]);
  }

  /**
   * Shares a value between the two bins around its time, which is in seconds since any midnight.
   */
  void add(double time, double weight, double value) {
    double position = time / SECONDS;
    int before = (int) position;
    double after = weight * (position - before);
    weights[before % COUNT] += weight - after;
    sums[before % COUNT] += (weight - after) * value;
    weights[(before + 1) % COUNT] += after;
    sums[(before + 1) % COUNT] += after * value;
  }

  /** Adds other bins, with a constant taken off their values. */
  void add(DayBins other, double less) {
    Loops.add(weights, COUNT, 1, other.weights);
    Loops.add(sums, COUNT, 1, other.sums);
    Loops.add(sums, COUNT, -less, other.weights);
  }

  /** A curve that is known at each bin, at any time. */
  static double at(double[] curve, double time) {
    double position = time / SECONDS;
    int before = (int) position;
    double low = curve[before % COUNT];
    return low + (position - before) * (curve[(before + 1) % COUNT] - low);
  }

  double weight() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  /** The weighted sum of the values less a curve. */
  double beyond(double[] curve) {
    double total = 0;
    for (int bin = 0; bin < COUNT; bin++) {
      total += sums[bin] - weights[bin] * curve[bin];
    }
    return total;
  }

  /** Adds to a curve what it leaves of the values, smoothed: Σ K·(value − curve) / (Σ K + k). */
  void improve(double[] curve, Kernel kernel) {
    int reach = kernel.taps.length - 1;
    double[] left = new double[COUNT + 2 * reach];
    double[] seen = new double[COUNT + 2 * reach];
    for (int i = 0; i < left.length; i++) {
      int bin = (i + COUNT - reach) % COUNT;
      seen[i] = weights[bin];
      left[i] = sums[bin] - weights[bin] * curve[bin];
    }
    double[] sum = new double[COUNT];
    double[] weight = new double[COUNT];
    for (int offset = 0; offset <= 2 * reach; offset++) {
      double tap = kernel.taps[Math.abs(offset - reach)];
      for (int bin = 0; bin < COUNT; bin++) {
        sum[bin] += tap * left[bin + offset];
        weight[bin] += tap * seen[bin + offset];
      }
    }
    for (int bin = 0; bin < COUNT; bin++) {
      curve[bin] += sum[bin] / (weight[bin] + kernel.priorTrips);
    }
  }
}
