package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.spread.Journeys;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.util.Arrays;
import java.util.List;

/** The time between any two stops of a route, with the uncertainty of the parameters included. */
public final class JourneyTimes {
  /** Enough for the variance of a mean, which is a small part of a journey's. */
  private static final int DRAWS = 200;

  /** With fewer trips, Student's m/(m − 3) grows without bound, so it is held at 1.6. */
  private static final int FEWEST_TRIPS = 8;

  private final double[] meanTo;
  private final double[] independentTo;

  /** Entry (i, j) sums the predictive covariance over the first i rows and j columns. */
  private final double[][] covarianceTo;

  private final double[] skews;

  private JourneyTimes(double[] mean, double[][] covariance, double[] skews) {
    int links = mean.length;
    this.skews = skews;
    meanTo = new double[links + 1];
    independentTo = new double[links + 1];
    covarianceTo = Loops.square(links + 1);
    for (int i = 0; i < links; i++) {
      meanTo[i + 1] = meanTo[i] + mean[i];
      independentTo[i + 1] = independentTo[i] + covariance[i][i];
      double row = 0;
      for (int j = 0; j < links; j++) {
        row += covariance[i][j];
        covarianceTo[i + 1][j + 1] = covarianceTo[i][j + 1] + row;
      }
    }
  }

  /** Takes a posterior and the trips that it was fitted to, whose own ones give the skew. */
  public static JourneyTimes of(Posterior posterior, List<Observation> trips) {
    int links = posterior.links();
    double[] mean = posterior.mean().toArray();
    // A new trip varies by E[Σ] + Var[μ].
    double[][] covariance = Symmetric.rows(posterior.covariance());
    int[] draws = posterior.spacedDraws(DRAWS).toArray();
    for (int draw : draws) {
      double[] offset = posterior.meanDraw(draw).toArray();
      Loops.add(offset, links, -1, mean);
      for (int i = 0; i < links; i++) {
        Loops.add(covariance[i], links, offset[i] / draws.length, offset);
      }
    }
    List<Observation> own = trips.stream().filter(trip -> !trip.borrowed()).toList();
    if (posterior.countsTripsTwice()) {
      // Without the m trips that the prior counts again, a new trip's variance is larger by about
      // m/(m − 3), as in Student's t.
      double count = Math.max(FEWEST_TRIPS, own.size());
      Arrays.stream(covariance)
          .forEach(row -> Arrays.setAll(row, j -> row[j] * count / (count - 3)));
    }
    return new JourneyTimes(mean, covariance, Journeys.skews(links, own));
  }

  /** From a new trip's means and covariance, and the own trips that give the skew. */
  @Internal
  public static JourneyTimes of(double[] mean, double[][] covariance, List<Observation> own) {
    return new JourneyTimes(mean, covariance, Journeys.skews(mean.length, own));
  }

  /** The time of the links from first to last, counted from 1. */
  public TravelTime between(int firstLink, int lastLink) {
    int before = check(firstLink, lastLink);
    double variance =
        covarianceTo[lastLink][lastLink]
            - 2 * covarianceTo[before][lastLink]
            + covarianceTo[before][before];
    return TravelTime.skewed(
        meanTo[lastLink] - meanTo[before],
        Math.sqrt(Math.max(0, variance)),
        skews[lastLink - firstLink]);
  }

  /** The standard deviation that the same journey would have if its links were independent. */
  public double sdIfIndependent(int firstLink, int lastLink) {
    return Math.sqrt(independentTo[lastLink] - independentTo[check(firstLink, lastLink)]);
  }

  private int check(int firstLink, int lastLink) {
    if (firstLink < 1 || lastLink < firstLink || lastLink > skews.length) {
      throw new IllegalArgumentException(
          "links run from 1 to " + skews.length + ", not from " + firstLink + " to " + lastLink);
    }
    return firstLink - 1;
  }
}
