package io.linkcov.analysis.journey;

import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.model.Observation;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.RandomStream;
import io.linkcov.numeric.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Draws whole new trips with the skew and tails of real ones. The posterior mean of Σ weighs the
 * trips' own scatter against a prior that is worth some trips. So does a draw: it is one of the
 * trips, with its gaps drawn given the rest, or else it is made of independent single links'
 * scores. Either is then given a new trip's covariance. Links count from 0.
 */
public final class TripDraws {
  private final List<Start> starts;
  private final List<Observation> trips;
  private final List<Start> startsOfTrips;
  private final Gaussian residualModel;
  private final double[][] residualFactor;
  private final double[][] predictiveFactor;
  private final double priorTrips;
  private final JourneyShape shape;

  /**
   * @param trips the period's own, each with the period's means
   * @param residualModel their covariance
   * @param predictive that of a new trip
   */
  public TripDraws(
      List<Start> starts,
      List<Observation> trips,
      List<Start> startsOfTrips,
      double[][] residualModel,
      double[][] predictive,
      double priorTrips,
      JourneyShape shape) {
    this.starts = starts;
    this.trips = trips;
    this.startsOfTrips = startsOfTrips;
    this.residualModel = new Gaussian(Start.mean(starts), residualModel);
    residualFactor = Triangles.cholesky(residualModel);
    predictiveFactor = Triangles.cholesky(predictive);
    this.priorTrips = priorTrips;
    this.shape = shape;
  }

  /**
   * One trip's link times about the clock, at the period's usual spread.
   *
   * @param trip the place of the own trip that it was made from, or -1
   */
  public record Residual(int trip, double[] seconds) {}

  /** So many draws, in which each trip and the prior have their share as evenly as can be. */
  public List<Residual> residuals(int count, RandomStream random) {
    return IntStream.range(0, count)
        .mapToObj(
            draw -> residual((int) ((draw + 0.5) / count * (trips.size() + priorTrips)), random))
        .toList();
  }

  private Residual residual(int trip, RandomStream random) {
    int links = residualFactor.length;
    double[] scores =
        DoubleStream.generate(() -> shape.quantile(random.uniform())).limit(links).toArray();
    double[] used = trip < trips.size() ? scoresOf(trip, scores) : scores;
    double[] seconds = new double[links];
    Arrays.setAll(seconds, link -> Loops.dot(predictiveFactor[link], used, link + 1));
    return new Residual(trip < trips.size() ? trip : -1, seconds);
  }

  public List<Start> starts() {
    return starts;
  }

  /** By Matheron's rule, a free draw is moved onto the trip's spans. The result is whitened. */
  private double[] scoresOf(int trip, double[] freeScores) {
    int links = freeScores.length;
    double spread = startsOfTrips.get(trip).spread();
    double[] free = new double[links];
    Arrays.setAll(free, link -> spread * Loops.dot(residualFactor[link], freeScores, link + 1));
    List<Span> spans = trips.get(trip).spans();
    List<Span> gaps =
        spans.stream().map(span -> span.withSeconds(span.seconds() - span.sum(free))).toList();
    Gaussian moved = spans.size() == links ? residualModel : residualModel.given(gaps);
    double[] scores = new double[links];
    Arrays.setAll(
        scores,
        link ->
            (free[link]
                    + (spans.size() == links
                        ? gaps.get(link).seconds()
                        : moved.mean(link, link + 1))
                    - residualModel.mean(link, link + 1))
                / spread);
    Triangles.forward(residualFactor, scores);
    return scores;
  }
}
