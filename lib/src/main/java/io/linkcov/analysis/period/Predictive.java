package io.linkcov.analysis.period;

import io.linkcov.analysis.clock.Clock;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What the error of the means adds to a new trip's variance, as shares of that variance.
 *
 * @param links for one link
 * @param journey for the whole journey, whose links' means err together
 */
public record Predictive(double links, double journey) implements Serializable {
  /** Enough for the variance of a mean, which is a small part of a journey's. */
  private static final int DRAWS = 200;

  /** With fewer trips, Student's m/(m − 3) grows without bound, so it is held at 1.6. */
  private static final int FEWEST_TRIPS = 8;

  /**
   * The clock's, from how far holding out a fold moves it. With K folds its error has the variance
   * E[e·δ]·(K − 1)/K, where e is a residual and δ that move. It is a jackknife that also counts the
   * difference between days.
   */
  static Predictive ofClock(Clock clock, int[] trips) {
    double[] moved = new double[2];
    double[] squares = new double[2];
    for (int trip : trips) {
      double[] residuals = clock.residuals(trip);
      double[] moves = clock.heldOutResiduals(trip).clone();
      Loops.add(moves, moves.length, -1, clock.fittedResiduals(trip));
      List<Span> spans = clock.trips().get(trip).spans();
      for (int i = 0; i < moves.length; i++) {
        double variance = spans.get(i).sum(clock.variances());
        moved[0] += residuals[i] * moves[i] / variance;
        squares[0] += residuals[i] * residuals[i] / variance;
      }
      double whole = Loops.sum(residuals, 0, moves.length);
      moved[1] += whole * Loops.sum(moves, 0, moves.length);
      squares[1] += whole * whole;
    }
    double kept = 1 - 1.0 / clock.folds().count(clock.trips().get(trips[0]).dayType());
    IntToDoubleFunction share = i -> squares[i] > 0 ? kept * Math.max(0, moved[i] / squares[i]) : 0;
    return new Predictive(share.applyAsDouble(0), share.applyAsDouble(1));
  }

  /**
   * One date shows nothing of how dates differ. Its level and the new trip's both add to the error.
   */
  Predictive ofOneDate(DayLevels days) {
    double share = StatUtils.mean(days.links());
    return new Predictive(
        links + 2 * share / (1 - share), journey + 2 * days.journey() / (1 - days.journey()));
  }

  /** A new trip's covariance about the fitted means, from that about the true ones. */
  double[][] covariance(double[][] residualCovariance) {
    double[][] wider =
        Arrays.stream(residualCovariance).map(double[]::clone).toArray(double[][]::new);
    Arrays.stream(wider).forEach(row -> Loops.scale(row, 1 + links));
    return Symmetric.withTotal(wider, (1 + journey) * Symmetric.total(residualCovariance));
  }

  /** Where the means are the sampler's, a new trip varies by E[Σ] + Var[μ]. */
  public static double[][] withoutClock(Posterior posterior, int ownTrips) {
    int links = posterior.links();
    double[] mean = posterior.mean().toArray();
    double[][] covariance = Symmetric.rows(posterior.covariance());
    int[] draws = posterior.spacedDraws(DRAWS).toArray();
    for (int draw : draws) {
      double[] offset = posterior.meanDraw(draw).toArray();
      Loops.add(offset, links, -1, mean);
      for (int i = 0; i < links; i++) {
        Loops.add(covariance[i], links, offset[i] / draws.length, offset);
      }
    }
    if (posterior.countsTripsTwice()) {
      Arrays.stream(covariance).forEach(row -> Loops.scale(row, student(ownTrips)));
    }
    return covariance;
  }

  /** A variance from m trips leaves a new one Student's, which is larger by about m/(m − 3). */
  static double student(int trips) {
    double count = Math.max(FEWEST_TRIPS, trips);
    return count / (count - 3);
  }
}
