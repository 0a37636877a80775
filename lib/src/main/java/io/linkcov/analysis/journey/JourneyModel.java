package io.linkcov.analysis.journey;

import io.linkcov.numeric.Loops;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** The journeys of new trips that start as some earlier ones did. Links count from 0. */
public final class JourneyModel {
  /** Starts whose means lie within this many sds, and whose spreads this near, count as one. */
  private static final double ALIKE = 0.3;

  private final List<Start> starts;
  private final double[] shares;
  private final JourneyShapes shapes;

  /** By start, the sums of the means before each link. */
  private final double[][] meanTo;

  /** Entry (i, j) sums the covariance over the first i rows and j columns. */
  private final double[][] covarianceTo;

  private JourneyModel(List<Start> starts, double[][] covarianceTo, JourneyShapes shapes) {
    this.starts = starts;
    this.covarianceTo = covarianceTo;
    this.shapes = shapes;
    shares = Start.shares(starts);
    meanTo = starts.stream().map(start -> cumulative(start.means())).toArray(double[][]::new);
  }

  /** Takes a new trip's covariance about its start's means. */
  public static JourneyModel of(List<Start> starts, double[][] covariance, JourneyShapes shapes) {
    double[][] covarianceTo = Loops.square(covariance.length + 1);
    for (int link = 0; link < covariance.length; link++) {
      covarianceTo[link + 1] = cumulative(covariance[link]);
      Loops.add(covarianceTo[link + 1], covariance.length + 1, 1, covarianceTo[link]);
    }
    return new JourneyModel(starts, covarianceTo, shapes);
  }

  private static double[] cumulative(double[] values) {
    double[] sums = new double[values.length + 1];
    for (int i = 0; i < values.length; i++) {
      sums[i + 1] = sums[i] + values[i];
    }
    return sums;
  }

  /** Of the trips that start at some of {@link Start#minute}'s values. There must be one. */
  public JourneyModel starting(Set<Integer> minutes) {
    return new JourneyModel(
        starts.stream().filter(start -> minutes.contains(start.minute())).toList(),
        covarianceTo,
        shapes);
  }

  public int links() {
    return shapes.links();
  }

  /** The time of the links in [from, to). */
  public JourneyMixture between(int from, int to) {
    double sd =
        Math.sqrt(
            Math.max(
                1e-12,
                covarianceTo[to][to] - 2 * covarianceTo[from][to] + covarianceTo[from][from]));
    double[] weights = new double[shares.length];
    double[] means = new double[shares.length];
    double[] squares = new double[shares.length];
    int parts = 0;
    for (int i = 0, first = 0; i < shares.length; i++) {
      double mean = meanTo[i][to] - meanTo[i][from];
      double own = sd * starts.get(i).spread();
      if (i == 0
          || Math.abs(mean - meanTo[first][to] + meanTo[first][from]) > ALIKE * own
          || Math.abs(sd * starts.get(first).spread() - own) > ALIKE * own) {
        first = i;
        parts++;
      }
      int part = parts - 1;
      double before = mean - means[part];
      weights[part] += shares[i];
      means[part] += shares[i] / weights[part] * before;
      squares[part] += shares[i] * (own * own + before * (mean - means[part]));
    }
    double[] sds = new double[parts];
    Arrays.setAll(sds, part -> Math.sqrt(squares[part] / weights[part]));
    return new JourneyMixture(
        Arrays.copyOf(weights, parts),
        Arrays.copyOf(means, parts),
        sds,
        shapes.ofLength(to - from));
  }
}
