package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.analysis.conditional.Gaussian;
import io.linkcov.analysis.spread.Journeys;
import io.linkcov.analysis.street.AboutTheClock;
import io.linkcov.analysis.street.DailyMeans;
import io.linkcov.analysis.street.DatedTrip;
import io.linkcov.analysis.street.StreetModel;
import io.linkcov.model.Coverage;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * Forecasts the rest of a trip from the spans that it has driven. It is immutable, so one instance
 * serves any number of threads.
 *
 * <pre>{@code
 * Forecast ahead = forecaster.forecast(LocalTime.of(8, 5), List.of(Span.of(1, 95), Span.of(2, 3, 210)));
 * double late = ahead.through(12).quantile(0.95);
 * }</pre>
 */
public final class Forecaster implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Real times are heavy-tailed, so a surprise counts for at most this many standard deviations.
   */
  private static final double CAP = 3;

  /**
   * Conditioning divides by the correlations' small eigenvalues, and would magnify their errors. So
   * they are raised to half of links/trips, within these bounds. The upper one gave the least error
   * on a held-out day of Geneva.
   */
  private static final double LEAST_FLOOR = 0.01;

  private static final double MOST_FLOOR = 0.2;

  private final DailyMeans means;
  private final double[][] covariance;
  private final double[] skews;

  private Forecaster(DailyMeans means, double[][] covariance, double[] skews) {
    this.means = means;
    this.covariance = covariance;
    this.skews = skews;
  }

  /**
   * From a store's tables: one fit's rows of {@code time_of_day}, and the {@code covariance} and
   * skew of its row in {@code forecast_models}.
   */
  public static Forecaster of(Map<LocalTime, Vector> means, Matrix covariance, Vector skews) {
    int links = skews.size();
    if (covariance.numRows() != links
        || covariance.numCols() != links
        || means.values().stream().anyMatch(mean -> mean.size() != links)) {
      throw new IllegalArgumentException(
          "the means, covariance and skews are for different numbers of links");
    }
    return new Forecaster(
        new DailyMeans(means), Symmetric.rows(covariance), skews.toArray().clone());
  }

  /**
   * Learns how a route's own trips follow the time of day. The covariance is the posterior's,
   * shrunk, less what the time of day explains.
   */
  public static Forecaster fit(Posterior posterior, List<TimedTrip> trips) {
    int links = posterior.links();
    List<Observation> observations = trips.stream().map(TimedTrip::observation).toList();
    List<DatedTrip> dated =
        trips.stream()
            .filter(trip -> !trip.observation().spans().isEmpty())
            .map(
                trip ->
                    new DatedTrip(
                        "",
                        LocalDate.EPOCH,
                        LocalDate.EPOCH.atTime(trip.start()),
                        trip.observation()))
            .toList();
    if (dated.isEmpty()) {
      throw new IllegalArgumentException("a forecaster needs at least one measured span");
    }
    StreetModel streets = StreetModel.of(links, dated);
    Coverage own = Coverage.of(links, observations.stream().map(Observation::spans));
    DailyMeans means =
        DailyMeans.around(
            trips.stream().map(TimedTrip::start).toList(),
            start -> {
              double[] mean = streets.means("", start);
              // Only the posterior has seen the donors.
              Arrays.setAll(
                  mean,
                  link -> own.alone(link + 1) > 0 ? mean[link] : posterior.mean(link + 1).mean());
              return mean;
            });
    AboutTheClock about =
        AboutTheClock.of(trips.stream().map(trip -> means.at(trip.start())).toList());
    double[] sds = predictiveSds(posterior);
    double[][] shrunk = Symmetric.rows(Shrinkage.of(posterior, observations).correlation());
    return of(means, about.sds(sds), about.correlation(sds, shrunk), trips);
  }

  /** Each link's sd for a new trip: that of its times, with the error of its mean. */
  @Internal
  public static double[] predictiveSds(Posterior posterior) {
    Matrix covariance = posterior.covariance();
    return IntStream.range(0, posterior.links())
        .mapToDouble(
            i -> Math.sqrt(covariance.apply(i, i) + Math.pow(posterior.mean(i + 1).sd(), 2)))
        .toArray();
  }

  /** From the sds and correlations about some means, and the own trips that give the skew. */
  @Internal
  public static Forecaster of(
      DailyMeans means, double[] sds, double[][] correlation, List<TimedTrip> trips) {
    List<double[]> expected = trips.stream().map(trip -> means.at(trip.start())).toList();
    List<Observation> levelled = new ArrayList<>();
    for (int i = 0; i < trips.size(); i++) {
      double[] mean = expected.get(i);
      levelled.add(
          Observation.of(
              trips.get(i).observation().spans().stream()
                  .map(
                      span ->
                          span.withSeconds(
                              span.seconds()
                                  - Loops.sum(mean, span.firstLink() - 1, span.lastLink())))
                  .toList()));
    }
    double floor = Math.max(LEAST_FLOOR, Math.min(MOST_FLOOR, sds.length / (2.0 * trips.size())));
    return new Forecaster(
        means,
        Symmetric.scaled(Symmetric.withEigenvaluesOver(correlation, floor), sds),
        Journeys.skews(sds.length, levelled));
  }

  /** Each link's expected time, for a trip with this start. */
  double[] meansAt(LocalTime start) {
    return means.at(start);
  }

  /** Links count from 1. */
  double sd(int link) {
    return Math.sqrt(covariance[link - 1][link - 1]);
  }

  /** Forecasts from the end of the last span seen, or from the first stop where there is none. */
  public Forecast forecast(LocalTime start, List<Span> seen) {
    return forecast(start, seen, seen.isEmpty() ? 1 : seen.get(seen.size() - 1).lastLink() + 1);
  }

  /** Forecasts a trip that is about to drive the given link, such as one back from a detour. */
  public Forecast forecast(LocalTime start, List<Span> seen, int nextLink) {
    List<Span> spans = Observation.of(seen).spans();
    if (nextLink < 1
        || nextLink > links() + 1
        || spans.stream().anyMatch(span -> span.lastLink() >= nextLink)) {
      throw new IllegalArgumentException(
          "link "
              + nextLink
              + " cannot be next after "
              + seen
              + " on a route of "
              + links()
              + " links");
    }
    Gaussian before = new Gaussian(means.at(start), covariance);
    return new Forecast(
        before.given(spans.stream().map(span -> capped(span, before)).toList()), nextLink, skews);
  }

  private static Span capped(Span span, Gaussian before) {
    double expected = before.mean(span.firstLink(), span.lastLink());
    double most = CAP * Math.sqrt(before.variance(span.firstLink(), span.lastLink()));
    return span.withSeconds(Math.max(expected - most, Math.min(expected + most, span.seconds())));
  }

  /** How many links the route has. */
  public int links() {
    return skews.length;
  }

  /** The links' means at the times of day for which they are kept. */
  public SortedMap<LocalTime, Vector> means() {
    return means.known();
  }

  /** The covariance of link times about those means. */
  public Matrix covariance() {
    return Symmetric.matrix(covariance);
  }

  /** The skew of journeys of each length, from one link up. */
  public Vector skews() {
    return Vectors.dense(skews.clone());
  }

  /**
   * The time of some links for the trips that start between two times. Where the mean moves by Δ in
   * that while, it adds the variance Δ²/12 of a uniform distribution.
   */
  @Internal
  public TravelTime runningTime(LocalTime from, LocalTime to, int firstLink, int lastLink) {
    Gaussian early = new Gaussian(means.at(from), covariance);
    double first = early.mean(firstLink, lastLink);
    double last = Loops.sum(means.at(to), firstLink - 1, lastLink);
    return TravelTime.skewed(
        (first + last) / 2,
        Math.sqrt(early.variance(firstLink, lastLink) + (last - first) * (last - first) / 12),
        skews[lastLink - firstLink]);
  }

  /** The time-of-day means alone, with the links taken as independent. */
  @Internal
  public Forecast fromTimeOfDay(LocalTime start, int nextLink) {
    double[] variances =
        IntStream.range(0, links()).mapToDouble(link -> covariance[link][link]).toArray();
    return new Forecast(Gaussian.independent(means.at(start), variances), nextLink, skews);
  }
}
