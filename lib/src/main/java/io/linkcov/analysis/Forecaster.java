package io.linkcov.analysis;

import io.linkcov.Internal;
import io.linkcov.conditional.Gaussian;
import io.linkcov.forecast.DailyMeans;
import io.linkcov.forecast.TimeOfDay;
import io.linkcov.journey.Journeys;
import io.linkcov.model.Coverage;
import io.linkcov.model.LinkModel;
import io.linkcov.model.Observation;
import io.linkcov.model.Posterior;
import io.linkcov.model.Span;
import io.linkcov.numeric.Loops;
import io.linkcov.numeric.Symmetric;
import java.io.Serializable;
import java.time.LocalTime;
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

  /** Only means and variances are needed of the residuals' posterior, and own trips mix quickly. */
  private static final int BURN_IN = 30;

  private static final int DRAWS = 250;

  /** Conditioning divides by the small eigenvalues, and would magnify their errors. */
  private static final double LEAST_EIGENVALUE = 0.01;

  private static final int FEW_TRIPS = 5;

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
   * Learns how a route's own trips follow the time of day, and the shrunk covariance of what is
   * left. The posterior gives the period's means, and the spread of links that few own trips
   * measure.
   */
  public static Forecaster fit(Posterior posterior, List<TimedTrip> trips) {
    int links = posterior.links();
    double[] mean = posterior.mean().toArray();
    double[] sd = sds(posterior.covariance());
    TimeOfDay day =
        new TimeOfDay(
            mean,
            sd,
            trips.stream()
                .map(trip -> new TimeOfDay.Started(trip.start(), trip.observation()))
                .toList());
    List<Observation> levelled = day.levelled();
    Posterior left = LinkModel.of(links).withLength(1, BURN_IN, DRAWS).fit(levelled);
    double[][] correlation = Symmetric.rows(Shrinkage.of(left, levelled).correlation());
    correlation = Symmetric.withEigenvaluesOver(correlation, LEAST_EIGENVALUE);
    double[] leftSd = sds(left.covariance());
    Coverage own = Coverage.of(links, levelled.stream().map(Observation::spans));
    for (int link = 1; link <= links; link++) {
      int count = own.alone(link);
      // The error of the mean, and that of the spread itself, each add about one trip's share.
      sd[link - 1] =
          count >= FEW_TRIPS ? leftSd[link - 1] * Math.sqrt(1 + 2.0 / count) : sd[link - 1];
    }
    double[][] covariance = Loops.square(links);
    for (int a = 0; a < links; a++) {
      for (int b = 0; b < links; b++) {
        covariance[a][b] = sd[a] * sd[b] * correlation[a][b];
      }
    }
    return new Forecaster(day.means(), covariance, Journeys.skews(links, levelled));
  }

  private static double[] sds(Matrix covariance) {
    return IntStream.range(0, covariance.numRows())
        .mapToDouble(i -> Math.sqrt(covariance.apply(i, i)))
        .toArray();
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

  /** The time-of-day means alone, with the links taken as independent. */
  @Internal
  public Forecast fromTimeOfDay(LocalTime start, int nextLink) {
    double[] variances =
        IntStream.range(0, links()).mapToDouble(link -> covariance[link][link]).toArray();
    return new Forecast(Gaussian.independent(means.at(start), variances), nextLink, skews);
  }
}
